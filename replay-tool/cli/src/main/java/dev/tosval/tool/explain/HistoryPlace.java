package dev.tosval.tool.explain;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.chain.BlockFeed;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.chain.Stores;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.history.internal.records.transaction.Explainer;
import dev.tosval.history.internal.records.transaction.Explanation;
import dev.tosval.pipeline.Validator;
import dev.tosval.tool.option.ValidatorOptions;
import dev.tosval.tool.shell.Terminal;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A transaction by its place in a history. What comes before it is applied in filter mode, which for a valid history gives
 * the state that atomic mode does.
 */
record HistoryPlace(Chain chain, long topoheight, int index, ValidatorOptions options, Terminal terminal) {
    /** Uses a store that stands just before the block, as one does after an invalid block. Otherwise returns nothing. */
    Optional<Explanation> explainOn(Path directory) {
        StateStore existing = Stores.openExisting(directory, Stores.MAX_UNDO_DEPTH, terminal);
        try (OpenStore store =
                        OpenStore.start(existing, Optional.of(directory), chain, options.extensions(), terminal);
                BlockFeed feed = new BlockFeed(chain, store, topoheight, terminal.in())) {
            if (store.tip() < topoheight) {
                feed.catchUp(_ -> {});
                Optional<Block> next = feed.peek().filter(block -> block.topoheight() == topoheight);
                if (next.isPresent()) {
                    return Optional.of(explain(store.store(), next.get()));
                }
            }
            String elsewhere = "the store is at topoheight " + store.tip() + ", not just before " + topoheight;
            if (chain.history().blocks().contains(Input.STANDARD)
                    || chain.history().genesis().equals(Input.STANDARD)) {
                throw new UsageException(elsewhere + "; leave out --state");
            }
            terminal.warn("tosval: " + elsewhere + ", so the history is replayed in memory");
            return Optional.empty();
        }
    }

    Explanation replayAndExplain() {
        options.warmUpFor(chain.history());
        StateStore scratch = Stores.scratchFor(chain.startFile());
        try (OpenStore store = OpenStore.start(scratch, Optional.empty(), chain, options.extensions(), terminal);
                BlockFeed feed = new BlockFeed(chain, store, topoheight, terminal.in())) {
            try (Validator validator = options.open(options.builder(store).mode(BlockMode.FILTER), terminal)) {
                feed.feedBefore(topoheight, validator);
            }
            Block block = feed.peek()
                    .orElseThrow(() -> new UsageException(
                            "the history has no block at topoheight " + topoheight + " after its start, "
                                    + Long.toUnsignedString(store.start().topoheight())));
            return explain(store.store(), block);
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
            terminal.warn("tosval: rejected earlier in the block, and left out as in filter mode: " + dropped);
        }

        return explainer.explain(block.transaction(index));
    }
}
