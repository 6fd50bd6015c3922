package dev.tosval.history;

import dev.tosval.core.block.Block;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.chain.BlockFeed;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.chain.OpenStore;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A starting state and the block files that follow it, in any form that the command line reads. A history is immutable:
 * each setting returns a new one.
 *
 * {@snippet :
 * try (StateStore store = ChronicleStore.open(Path.of("state"));
 *         Replay replay = History.in(Path.of("history")).open(store);
 *         Validator validator = Validator.builder(store).haltOnInvalidBlock(true).open()) {
 *     ReplayResult result = replay.into(validator);
 * }
 * }
 *
 * <p>A file that cannot be read, or that does not belong with the others, is an {@link InputException}.
 */
public final class History {
    private final Chain chain;
    private final long to;

    /** What finding the files gave rise to, kept until it is known where warnings go. */
    private final List<String> notes;

    private History(Chain chain, long to, List<String> notes) {
        this.chain = chain;
        this.to = to;
        this.notes = notes;
    }

    /** Finds {@code genesis.json} and {@code blocks.tosb} or {@code blocks.jsonl} in a directory. */
    public static History in(Path directory) {
        Chain chain = Chain.of(HistoryFiles.in(directory), InputStream.nullInputStream(), History::log);
        return new History(chain, BlockFeed.TO_THE_END, HistoryFiles.warningsAbout(directory));
    }

    /** Takes a state file, and block files in order. */
    public static History ofGenesis(Source genesis, List<Source> blocks) {
        return of(new Chain(Optional.of(genesis), Optional.empty(), blocks, ChainRules.DEFAULT, History::log));
    }

    /** Takes a checkpoint, and block files in order. Blocks up to the checkpoint are passed over. */
    public static History ofCheckpoint(Source checkpoint, List<Source> blocks) {
        return of(new Chain(Optional.empty(), Optional.of(checkpoint), blocks, ChainRules.DEFAULT, History::log));
    }

    /** Starts at a checkpoint, which must come from this history's genesis. */
    public History from(Source checkpoint) {
        return with(
                new Chain(chain.genesis(), Optional.of(checkpoint), chain.blocks(), chain.rules(), chain.warnings()));
    }

    /** Ends with the block at a topoheight, which is unsigned. Nothing after it is read. */
    public History to(long topoheight) {
        return new History(chain, topoheight < 0 ? BlockFeed.TO_THE_END : topoheight, notes);
    }

    /** Names the rules, if they are not {@link ChainRules#DEFAULT}. The validator's builder must name the same book. */
    public History under(ChainRules rules) {
        return with(new Chain(chain.genesis(), chain.checkpoint(), chain.blocks(), rules, chain.warnings()));
    }

    /** Sends the warnings, such as of a gap or an unknown member, somewhere else than the platform's log. Any thread may call. */
    public History warnTo(Consumer<String> warnings) {
        return with(chain.warnTo(warnings));
    }

    /**
     * Prepares a store, before a validator is opened on it. An empty store gets the starting state. One that holds a state
     * must be of this history, and the replay continues after its last block. If this throws, close the store: it is of no
     * further use.
     */
    public Replay open(StateStore store) {
        notes.forEach(chain.warnings());
        return new Replay(chain, OpenStore.start(store, Optional.empty(), chain), to);
    }

    /** Shows every block up to {@link #to} to a visitor, and validates nothing. The block is reused after each call. */
    public void forEachBlock(Consumer<Block> visitor) {
        notes.forEach(chain.warnings());
        try (BlockReader reader = chain.openBlocks()) {
            for (Block block = new Block(0); reader.next(block) && block.topoheight() <= to; ) {
                visitor.accept(block);
            }
        }
    }

    private static void log(String warning) {
        System.getLogger(History.class.getName()).log(System.Logger.Level.WARNING, warning);
    }

    private static History of(Chain chain) {
        return new History(chain, BlockFeed.TO_THE_END, List.of());
    }

    private History with(Chain changed) {
        return new History(changed, to, notes);
    }
}
