package dev.tosval.history.internal.replay;

import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.block.BlockWriter;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.chain.Stores;
import dev.tosval.history.internal.checkpoint.Range;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.AtomicFile;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.chain.Shrinker;
import dev.tosval.history.internal.records.chain.TouchedState;
import dev.tosval.history.internal.state.StateDump;
import dev.tosval.history.internal.state.StateReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A history that has been written and seen to fail as an invalid block did.
 *
 * @param directory holds its genesis and its one block
 * @param transactions how many the block has; the last is the one at fault, if one is
 * @param wholeState whether the state could not be cut down
 * @param rules what to replay it under
 * @param mode what to replay it in
 */
public record Repro(Path directory, int transactions, boolean wholeState, ChainRules rules, BlockMode mode) {
    /** The files that it writes. */
    public static final List<String> FILES = List.of(HistoryFiles.GENESIS_FILE, BlockFormat.JSONL.fileName());

    /** Refuses a directory that holds a history, unless that has one block, as an earlier repro does. */
    public static void requireRoomIn(Path directory) throws IOException {
        Path blocks = directory.resolve(BlockFormat.JSONL.fileName());
        List<Path> found = HistoryFiles.allIn(directory);
        boolean isRepro = found.contains(blocks)
                && found.stream().allMatch(file -> FILES.stream().anyMatch(file::endsWith))
                && hasOneLine(blocks);
        if (!found.isEmpty() && !isRepro) {
            throw new UsageException(directory + " holds another history: name a new directory for --repro");
        }
    }

    /** Writes the repro of an invalid block, against the store that it failed on. */
    public static Repro write(StateStore store, Block block, BlockMode mode, BlockResult invalid, Path directory)
            throws IOException {
        ChainRules rules = Range.rulesOf(store);
        int index = invalid.size() - 1;
        Shrinker shrinker =
                invalid.fault() != null ? null : new Shrinker(store, block, index, invalid.transaction(index));
        Block kept = shrinker == null ? block : shrinker.shrink();
        AtomicFile.write(directory.resolve(BlockFormat.JSONL.fileName()), out -> {
            BlockWriter writer = BlockWriter.of(BlockFormat.JSONL, out);
            writer.write(kept);
            writer.finish();
        });
        // Under the node rules a balance and its history must agree, which a cut would not keep.
        if (shrinker != null && rules.book() == RuleBook.SOUND) {
            Repro cut = new Repro(directory, kept.size(), false, rules, mode);
            TouchedState touched = new TouchedState(store, shrinker.keysRead());
            if (cut.failsOn(touched.extract(false), invalid) || cut.failsOn(touched.extract(true), invalid)) {
                return cut;
            }
        }
        Repro whole = new Repro(directory, kept.size(), true, rules, mode);
        if (!whole.failsOn(store, invalid)) {
            throw new IOException("block " + block.topoheight() + " is invalid ("
                    + (shrinker == null ? invalid.fault() : invalid.transaction(index)) + "), but the repro in "
                    + directory
                    + " does not fail in the same way");
        }
        return whole;
    }

    JsonObject toJson() {
        return new JsonObject()
                .put("directory", directory)
                .put("transactions", transactions)
                .put("whole_state", wholeState);
    }

    private static boolean hasOneLine(Path file) throws IOException {
        try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
            return lines.limit(2).count() == 1;
        }
    }

    /** Writes a state as the genesis, and replays the files as written. */
    private boolean failsOn(StateStore state, BlockResult invalid) throws IOException {
        Path genesis = directory.resolve(HistoryFiles.GENESIS_FILE);
        AtomicFile.write(genesis, out -> StateDump.write(state, out));
        try (StateStore store = Stores.scratchFor(genesis);
                BlockReader blocks = BlockReader.open(directory.resolve(BlockFormat.JSONL.fileName()))) {
            StateReader.load(Input.open(genesis), store, rules);
            Block block = new Block(0);
            blocks.next(block);
            BlockResult result = SequentialValidator.builder(store)
                    .rules(rules.book())
                    .open()
                    .check(block, mode);
            if (invalid.fault() != null) {
                return invalid.fault().equals(result.fault());
            }
            return result.size() == block.size()
                    && Shrinker.isSameFault(
                            invalid.transaction(invalid.size() - 1), result.transaction(result.size() - 1));
        } catch (InputException _) {
            return false; // the part that was cut out is not a legal state
        }
    }
}
