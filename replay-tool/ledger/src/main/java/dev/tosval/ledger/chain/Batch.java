package dev.tosval.ledger.chain;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.records.follow.Slot;
import dev.tosval.ledger.database.Column;
import dev.tosval.ledger.database.Database;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Consecutive blocks whose rows are fetched together. One thread lists them, and then another loads them. */
final class Batch {
    private static final int MAX_BLOCKS = 1024;
    private static final int MAX_TRANSACTIONS = 4096;

    /** A block can be 1.3 MB however few its transactions, so this bounds a batch's memory. */
    private static final int MAX_FILLED_BLOCKS = 16;

    /** The blocks before the first fault, and that fault. */
    record Loaded(List<StoredBlock> blocks, @Nullable InputException fault) {}

    private record Listed(long topoheight, Bytes32 hash, Header header) {}

    private final NodeLedger ledger;
    private final Database database;
    private final Versions versions;
    private final Stretch stretch;
    private final List<Listed> listed = new ArrayList<>();
    private @Nullable InputException unlisted;

    /** Lists blocks from {@code first} on, until the batch is full or the stretch ends. */
    Batch(NodeLedger ledger, Versions versions, Stretch stretch, long first) {
        this.stretch = stretch;
        this.ledger = ledger;
        this.versions = versions;
        database = ledger.database();
        int transactions = 0;
        int filled = 0;
        try {
            while (first + listed.size() <= stretch.last()
                    && listed.size() < MAX_BLOCKS
                    && transactions < MAX_TRANSACTIONS
                    && filled < MAX_FILLED_BLOCKS) {
                long topoheight = first + listed.size();
                Bytes32 hash = ledger.hashAt(topoheight);
                Header header = ledger.header(hash);
                listed.add(new Listed(topoheight, hash, header));
                transactions += header.transactions().size();
                filled += header.transactions().isEmpty() ? 0 : 1;
            }
        } catch (InputException e) {
            unlisted = e;
        }
    }

    int size() {
        return listed.size();
    }

    boolean endsInFault() {
        return unlisted != null;
    }

    Loaded load() {
        try {
            return new Loaded(listed.isEmpty() ? List.of() : load(listed), unlisted);
        } catch (InputException _) {
            return loadSingly();
        }
    }

    /** Keeps the blocks before a fault, so that what is reported does not depend on where a batch ends. */
    private Loaded loadSingly() {
        List<StoredBlock> blocks = new ArrayList<>();
        try {
            listed.forEach(block -> blocks.addAll(load(List.of(block))));
            return new Loaded(blocks, unlisted);
        } catch (InputException e) {
            return new Loaded(blocks, e);
        }
    }

    private List<StoredBlock> load(List<Listed> some) {
        List<Bytes32> hashes = new ArrayList<>();
        some.forEach(block -> hashes.addAll(block.header().transactions()));
        List<byte @Nullable []> bodies = stretch.bodies(hashes);
        List<byte @Nullable []> marks = stretch.marks(hashes);

        List<StoredBlock> blocks = new ArrayList<>();
        int from = 0;
        for (Listed block : some) {
            int to = from + block.header().transactions().size();
            blocks.add(assemble(block, bodies.subList(from, to), marks.subList(from, to)));
            from = to;
        }
        long first = some.getFirst().topoheight();
        versions.between(first, some.getLast().topoheight(), (topoheight, slot, value) -> {
            blocks.get((int) (topoheight - first)).versions().put(slot, value);
        });
        return blocks;
    }

    private StoredBlock assemble(Listed block, List<byte @Nullable []> bodies, List<byte @Nullable []> marks) {
        List<byte[]> transactions = new ArrayList<>(bodies.size());
        List<@Nullable Bytes32> executors = new ArrayList<>(bodies.size());
        byte[] ownMark = block.hash().toArray();
        long bytes = 0;
        for (int index = 0; index < bodies.size(); index++) {
            Bytes32 hash = block.header().transactions().get(index);
            byte[] body = bodies.get(index);
            transactions.add(
                    body != null
                            ? body
                            : database.get(Column.TRANSACTIONS, hash.toArray()).bytes());
            executors.add(
                    Arrays.equals(marks.get(index), ownMark)
                            ? block.hash()
                            : ledger.executor(hash).orElse(null));
            bytes += transactions.getLast().length;
        }
        if (bytes > Block.MAX_BYTES) {
            throw database.fault(
                    Column.BLOCKS, ownMark, "its transactions take " + bytes + " bytes, which no block can");
        }
        Map<Slot, @Nullable Object> written = HashMap.newHashMap(3 * bodies.size() + 2);
        return new StoredBlock(
                block.topoheight(),
                block.hash(),
                block.header().hash(),
                block.header(),
                ledger.emissionAt(block.topoheight()),
                transactions,
                executors,
                written);
    }
}
