package dev.tosval.server.chain;

import dev.tosval.core.bytes.Bytes32;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The latest blocks, as many as fit a bound, and always the tip. {@link ServedChain} guards it. */
public final class Archive {
    /** A transaction and the block that executed it. */
    public record Executed(KeptTransaction transaction, KeptBlock block) {}

    private final long maxBytes;
    private final NavigableMap<Long, KeptBlock> byTopoheight = new TreeMap<>(Long::compareUnsigned);
    private final Map<Bytes32, KeptBlock> byHash = new HashMap<>();
    private final Map<Bytes32, Executed> transactions = new HashMap<>();
    private long bytes;

    Archive(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    public KeptBlock tip() {
        return byTopoheight.lastEntry().getValue();
    }

    /** Returns the block at any topoheight from the oldest kept to the tip. */
    public Optional<KeptBlock> at(long topoheight) {
        Map.Entry<Long, KeptBlock> floor = byTopoheight.floorEntry(topoheight);
        if (floor == null || Long.compareUnsigned(topoheight, tip().topoheight()) > 0) {
            return Optional.empty();
        }
        KeptBlock block = floor.getValue();
        return Optional.of(block.topoheight() == topoheight ? block : block.placeholderAt(topoheight));
    }

    public Optional<KeptBlock> withHash(Bytes32 hash) {
        return Optional.ofNullable(byHash.get(hash));
    }

    public Optional<Executed> executed(Bytes32 transactionHash) {
        return Optional.ofNullable(transactions.get(transactionHash));
    }

    /** Returns the applied blocks up to a topoheight, newest first. */
    public Stream<KeptBlock> backFrom(long topoheight) {
        return byTopoheight.headMap(topoheight, true).descendingMap().values().stream();
    }

    /** Returns the first topoheight from which the blocks are known, unless all are. */
    public OptionalLong prunedTopoheight() {
        Header oldest = byTopoheight.firstEntry().getValue().header();
        if (oldest.topoheight() == 0) {
            return OptionalLong.empty();
        }
        return OptionalLong.of(oldest.topoheight() + (oldest.placeholder() && byTopoheight.size() > 1 ? 1 : 0));
    }

    /** Makes a block the tip. Those that it does not descend from go. */
    void add(KeptBlock block) {
        dropUntil(kept -> kept.hash().equals(block.header().parent()));
        byTopoheight.put(block.topoheight(), block);
        byHash.put(block.hash(), block);
        block.transactions().forEach(tx -> transactions.put(tx.hash(), new Executed(tx, block)));
        bytes += block.heapBytes();
        while (bytes > maxBytes && byTopoheight.size() > 1) {
            forget(byTopoheight.pollFirstEntry().getValue());
        }
    }

    /** Makes the block that led to a state the tip, or else a placeholder. Returns those dropped, newest first. */
    List<KeptBlock> follow(Header state) {
        List<KeptBlock> dropped = dropUntil(kept -> kept.topoheight() == state.topoheight()
                && kept.header().commitment().equals(state.commitment()));
        if (byTopoheight.isEmpty()) {
            add(new KeptBlock(state, List.of()));
        }
        return dropped;
    }

    Collection<KeptBlock> oldestFirst() {
        return byTopoheight.values();
    }

    private List<KeptBlock> dropUntil(Predicate<KeptBlock> isTip) {
        List<KeptBlock> dropped = new ArrayList<>();
        while (!byTopoheight.isEmpty() && !isTip.test(tip())) {
            dropped.add(byTopoheight.pollLastEntry().getValue());
        }
        dropped.forEach(this::forget);
        return dropped;
    }

    private void forget(KeptBlock block) {
        byHash.remove(block.hash());
        for (KeptTransaction tx : block.transactions()) {
            transactions.computeIfPresent(tx.hash(), (_, found) -> found.block.equals(block) ? null : found);
        }
        bytes -= block.heapBytes();
    }
}
