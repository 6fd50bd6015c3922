package dev.tosval.ledger.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.input.InputException;
import dev.tosval.ledger.database.Column;
import dev.tosval.ledger.database.Database;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Many consecutive blocks, and the cheapest way to their transactions and marks: {@link Sweep}s, or look-ups. */
final class Stretch implements AutoCloseable {
    /** A sweep pays while it steps over no more rows than this for each that it keeps. */
    private static final int MAX_ROWS_PER_KEPT = 12;

    /** And while it saves more look-ups than it costs, which is two for each header. */
    private static final int MIN_TRANSACTIONS_PER_BLOCK = 2;

    private final Database database;
    private final long last;
    private final Sweep bodies;
    private final Sweep marks;

    /** Takes the blocks from {@code first} on, at most up to {@code limit}. */
    Stretch(NodeLedger ledger, long first, long limit, Executor helper) {
        database = ledger.database();
        long blocks = ledger.top() - ledger.start();
        long perBlock = Math.ceilDiv(database.estimateRows(Column.TRANSACTIONS), blocks);
        long length = Math.clamp(Sweep.MAX_KEYS / Math.max(perBlock, 1), 1, limit + 1 - first);
        boolean sweeps = perBlock > MIN_TRANSACTIONS_PER_BLOCK && length * MAX_ROWS_PER_KEPT >= blocks;
        int keys = sweeps ? (int) Math.min(length * perBlock, Sweep.MAX_KEYS) : 0;
        last = sweeps ? first + length - 1 : limit;
        bodies = new Sweep(keys);
        marks = new Sweep(keys);
        if (sweeps) {
            listWanted(ledger, first);
            CompletableFuture<Void> other =
                    CompletableFuture.runAsync(() -> marks.read(database, Column.TRANSACTIONS_EXECUTED), helper);
            bodies.read(database, Column.TRANSACTIONS);
            other.join();
        }
    }

    long last() {
        return last;
    }

    /** Returns the transactions' bytes, with null for one that is absent or damaged. */
    List<byte @Nullable []> bodies(List<Bytes32> hashes) {
        return findAll(Column.TRANSACTIONS, bodies, hashes);
    }

    /** Returns their executed marks likewise. */
    List<byte @Nullable []> marks(List<Bytes32> hashes) {
        return findAll(Column.TRANSACTIONS_EXECUTED, marks, hashes);
    }

    @Override
    public void close() {
        bodies.close();
        marks.close();
    }

    private void listWanted(NodeLedger ledger, long first) {
        try {
            for (long topoheight = first; topoheight <= last; topoheight++) {
                for (Bytes32 hash : ledger.header(ledger.hashAt(topoheight)).transactions()) {
                    bodies.want(hash);
                    marks.want(hash);
                }
            }
        } catch (InputException _) {
            // No block after this one will be read, and it is reported in its turn.
        }
    }

    private List<byte @Nullable []> findAll(Column column, Sweep swept, List<Bytes32> hashes) {
        List<byte @Nullable []> rows = new ArrayList<>(hashes.size());
        List<byte[]> missed = new ArrayList<>();
        for (Bytes32 hash : hashes) {
            rows.add(swept.find(hash));
            if (rows.getLast() == null) {
                missed.add(hash.toArray());
            }
        }
        Iterator<byte @Nullable []> lookedUp = database.findAll(column, missed).iterator();
        for (int index = 0; lookedUp.hasNext(); index++) {
            if (rows.get(index) == null) {
                rows.set(index, lookedUp.next());
            }
        }
        return rows;
    }
}
