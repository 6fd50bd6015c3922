package dev.tosval.tool.replay;

import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.state.Extension;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.block.BlockWriter;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.chain.Stores;
import dev.tosval.history.internal.checkpoint.Range;
import dev.tosval.history.internal.io.AtomicFile;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.state.StateDump;
import dev.tosval.history.internal.state.StateReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;

/**
 * A history that has been written and seen to fail as an invalid block did.
 *
 * @param directory holds its genesis and its one block
 * @param transactions how many the block has; the last is the one at fault
 * @param wholeState whether the state could not be cut down
 */
record Repro(Path directory, int transactions, boolean wholeState, Set<Extension> extensions) {
    private static final String BLOCKS = BlockFormat.JSONL.fileName();

    /** Refuses a directory in which the repro would destroy an input, or be hidden by another block file. */
    static void requireUsable(Path directory, Chain chain) throws IOException {
        chain.refuseToOverwrite(directory.resolve(HistoryFiles.GENESIS_FILE));
        chain.refuseToOverwrite(directory.resolve(BLOCKS));
        if (Files.exists(directory.resolve(BlockFormat.TOSB.fileName()))) {
            throw new UsageException(directory + " holds another history: name a new directory for --repro");
        }
    }

    /** Writes the repro of a block that failed at {@code index}, against the store that it failed on. */
    static Repro write(StateStore store, Block block, int index, TransactionResult fault, Path directory)
            throws IOException {
        Shrinker shrinker = new Shrinker(store, block, index, fault);
        Block shrunk = shrinker.shrink();
        AtomicFile.write(directory.resolve(BLOCKS), out -> {
            BlockWriter writer = BlockWriter.of(BlockFormat.JSONL, out);
            writer.write(shrunk);
            writer.finish();
        });
        Set<Extension> extensions = HeadRecord.extensions(new Ledger(store).head());
        TouchedState touched = new TouchedState(store, shrinker.keysRead());
        for (boolean generous : new boolean[] {false, true}) {
            StateDump.write(touched.extract(generous), directory.resolve(HistoryFiles.GENESIS_FILE));
            if (failsAlike(directory, extensions, fault)) {
                return new Repro(directory, shrunk.size(), false, extensions);
            }
        }
        StateDump.write(store, directory.resolve(HistoryFiles.GENESIS_FILE));
        if (!failsAlike(directory, extensions, fault)) {
            throw new IOException("block " + block.topoheight() + " is invalid at index " + index + " (" + fault
                    + "), but the repro in " + directory + " does not fail in the same way");
        }
        return new Repro(directory, shrunk.size(), true, extensions);
    }

    static boolean isSameFault(TransactionResult fault, TransactionResult other) {
        return fault.verdict() == other.verdict()
                && fault.code() == other.code()
                && Objects.equals(fault.hash(), other.hash())
                && fault.reason().equals(other.reason());
    }

    JsonObject toJson() {
        return new JsonObject()
                .put("directory", directory)
                .put("transactions", transactions)
                .put("whole_state", wholeState);
    }

    String describe() {
        String ruleSets = extensions.isEmpty() ? "" : " --extensions " + String.join(",", Range.labels(extensions));
        return "'tosval replay " + directory + ruleSets + "' fails in the same way, with "
                + Summary.counted(transactions, "transaction") + (wholeState ? " and the whole state" : "");
    }

    /** Replays the files as written. */
    private static boolean failsAlike(Path directory, Set<Extension> extensions, TransactionResult fault) {
        Path genesis = directory.resolve(HistoryFiles.GENESIS_FILE);
        try (StateStore store = Stores.scratchFor(genesis);
                BlockReader blocks = BlockReader.open(directory.resolve(BLOCKS))) {
            StateReader.load(genesis, store, extensions);
            Block block = new Block(0);
            blocks.next(block);
            BlockResult result = new SequentialValidator(store).check(block, BlockMode.ATOMIC);
            return result.size() == block.size() && isSameFault(fault, result.transaction(result.size() - 1));
        } catch (InputException _) {
            return false; // the part that was cut out is not a legal state
        }
    }
}
