package dev.tosval.history.internal.inspect;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.chain.BlockFeed;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.chain.Stores;
import dev.tosval.history.internal.chain.Validators;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.Streams;
import dev.tosval.history.internal.records.transaction.Explainer;
import dev.tosval.history.internal.records.transaction.Explanation;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.pipeline.Validator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A transaction by its place in a history. What comes before it is applied in filter mode, which for a valid history gives
 * the state that atomic mode does.
 */
public record HistoryPlace(Chain chain, long topoheight, int index) {
    private static final int MOST_OTHER_PLACES = 5;

    /**
     * Finds the first transaction whose hash starts with these hex digits, and warns if it is sent again.
     *
     * @param topoheight the only block to look in, if one is named
     */
    public static HistoryPlace find(Chain chain, String hash, OptionalLong topoheight) {
        if (chain.readsStandardInput()) {
            throw new UsageException(
                    "finding a hash reads the history twice: name files, or give --topoheight and --index");
        }
        Set<Bytes32> hashes = new HashSet<>();
        List<HistoryPlace> places = new ArrayList<>();
        long last = topoheight.orElse(Long.MAX_VALUE);
        try (BlockReader reader = chain.warnTo(_ -> {}).openBlocks().skipTo(topoheight.orElse(0))) {
            for (Block block = new Block(0);
                    places.size() <= MOST_OTHER_PLACES && reader.next(block) && block.topoheight() <= last; ) {
                for (int index = 0; index < block.size(); index++) {
                    Bytes32 found = Transaction.decode(
                                    block.transaction(index), chain.rules().extensions())
                            .hash();
                    if (found.toString().startsWith(hash)) {
                        hashes.add(found);
                        places.add(new HistoryPlace(chain, block.topoheight(), index));
                    }
                }
            }
        }
        if (hashes.size() != 1) {
            String where = topoheight.isPresent() ? "block " + last : "the history";
            throw new UsageException(
                    hashes.isEmpty()
                            ? where + " has no transaction with the hash " + hash
                            : where + " has several transactions whose hash starts with " + hash + ": give more of it");
        }
        places.stream()
                .skip(1)
                .limit(MOST_OTHER_PLACES)
                .forEach(place -> chain.warnings()
                        .accept("the transaction is sent again at --topoheight " + place.topoheight + " --index "
                                + place.index));
        return places.getFirst();
    }

    /** Uses a store that stands just before the block, as one does after an invalid block. Otherwise returns nothing. */
    public Optional<Explanation> explainOn(Path directory, Streams streams) {
        StateStore existing = Stores.openExisting(directory, Stores.MAX_UNDO_DEPTH, streams);
        try (OpenStore store = OpenStore.start(existing, Optional.of(directory), chain);
                BlockFeed feed = new BlockFeed(chain, store, topoheight)) {
            if (store.tip() < topoheight) {
                feed.catchUp(_ -> {});
                Optional<Block> next = feed.peek().filter(block -> block.topoheight() == topoheight);
                if (next.isPresent()) {
                    return Optional.of(explain(store.store(), next.get()));
                }
            }
            String elsewhere = "the store is at topoheight " + store.tip() + ", not just before " + topoheight;
            if (chain.readsStandardInput()) {
                throw new UsageException(elsewhere + "; leave out --state");
            }
            chain.warnings().accept(elsewhere + ", so the history is replayed in memory");
            return Optional.empty();
        }
    }

    /** Replays up to the block in memory. {@code watcher} gets the feed, to show how far it has come. */
    public Explanation replayAndExplain(Validators validators, Consumer<BlockFeed> watcher) {
        try (OpenStore store = OpenStore.inMemory(chain);
                BlockFeed feed = new BlockFeed(chain, store, topoheight)) {
            try (Validator validator = validators.open(
                    store, builder -> builder.mode(BlockMode.FILTER).listener(this::warnOfFault))) {
                watcher.accept(feed);
                feed.feedBefore(topoheight, validator);
            }
            Block block = feed.peek()
                    .orElseThrow(() -> new UsageException(
                            "the history has no block at topoheight " + topoheight + " after its start, "
                                    + Long.toUnsignedString(store.start().topoheight())));
            return explain(store.store(), block);
        }
    }

    private void warnOfFault(BlockResult block) {
        if (!block.isValid()) {
            chain.warnings().accept("block " + block.topoheight() + " is invalid, and is left out: " + block.fault());
        }
    }

    private Explanation explain(StateStore state, Block block) {
        if (index < 0 || index >= block.size()) {
            throw new UsageException("block " + topoheight + " has no transaction " + index + ": it has " + block.size()
                    + ", counted from 0");
        }
        Explainer explainer = new Explainer(state, topoheight);
        int dropped = 0;
        for (int earlier = 0; earlier < index; earlier++) {
            dropped += explainer.pass(block.transaction(earlier)) ? 0 : 1;
        }
        if (dropped > 0) {
            chain.warnings().accept("rejected earlier in the block, and left out as in filter mode: " + dropped);
        }
        return explainer.explain(block.transaction(index));
    }
}
