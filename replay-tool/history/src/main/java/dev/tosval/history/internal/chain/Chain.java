package dev.tosval.history.internal.chain;

import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.Streams;
import dev.tosval.history.internal.io.WholeLines;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A history's files, where to start in them, and how they are judged.
 *
 * @param genesis the state file; with a checkpoint it may be left out, and is otherwise only compared with it
 * @param checkpoint the one to start from
 * @param blocks the block files, in order
 * @param rules what a store or checkpoint must have been written under
 * @param warnings takes sentences about what was passed over or not checked, from any thread
 */
public record Chain(
        Optional<Source> genesis,
        Optional<Source> checkpoint,
        List<Source> blocks,
        ChainRules rules,
        Consumer<String> warnings) {
    public Chain {
        blocks = List.copyOf(blocks);
    }

    /**
     * Reads a command's arguments: one directory, or block files after a genesis or a checkpoint.
     *
     * @param rules is given those that the history names for itself, or else the default ones
     */
    public static Chain of(
            @Nullable Path genesis,
            @Nullable Path checkpoint,
            List<Path> paths,
            UnaryOperator<ChainRules> rules,
            Streams streams) {
        if (checkpoint != null && !Files.isRegularFile(checkpoint)) {
            Input.requireFile(checkpoint);
            throw new InputException(checkpoint, "a checkpoint to start from must be a file, not a pipe");
        }
        boolean hasGenesis =
                checkpoint == null || genesis != null || (paths.size() == 1 && Files.isDirectory(paths.getFirst()));
        HistoryFiles files = HistoryFiles.of(hasGenesis ? genesis : checkpoint, paths);
        if (hasGenesis && genesis == null) {
            HistoryFiles.warningsAbout(paths.getFirst()).forEach(streams::note);
        }

        Chain chain = of(files, streams.in(), streams::note);
        return new Chain(
                chain.genesis.filter(_ -> hasGenesis),
                Optional.ofNullable(checkpoint).map(file -> Input.source(file, streams.in())),
                chain.blocks,
                rules.apply(chain.rules),
                chain.warnings);
    }

    /** Returns a history under the rules that it names for itself, or else the default ones. */
    public static Chain of(HistoryFiles files, InputStream standardInput, Consumer<String> warnings) {
        return new Chain(
                Optional.of(Input.source(files.genesis(), standardInput)),
                Optional.empty(),
                files.blocks().stream()
                        .map(file -> Devnet.appendsTo(file) ? new WholeLines(file) : Input.source(file, standardInput))
                        .toList(),
                files.blocks().isEmpty()
                        ? ChainRules.DEFAULT
                        : Devnet.rulesBeside(files.blocks().getFirst()),
                warnings);
    }

    /** Starts at a state file, with no blocks to follow. */
    public static Chain ofGenesis(Path genesis, ChainRules rules, Streams streams) {
        return new Chain(
                Optional.of(Input.source(genesis, streams.in())), Optional.empty(), List.of(), rules, streams::note);
    }

    /** Returns the same chain with its warnings going elsewhere. */
    public Chain warnTo(Consumer<String> sink) {
        return new Chain(genesis, checkpoint, blocks, rules, sink);
    }

    /** Returns the file that holds the starting state. */
    public Source start() {
        return checkpoint.or(() -> genesis).orElseThrow();
    }

    /** Returns how many bytes the block files have, or 0 if that is unknown. */
    public long blockBytes() {
        long[] sizes = blocks.stream().mapToLong(Source::size).toArray();
        return Arrays.stream(sizes).anyMatch(size -> size == 0)
                ? 0
                : Arrays.stream(sizes).sum();
    }

    /** Returns whether any of the files is standard input, which can be read only once. */
    public boolean readsStandardInput() {
        return Stream.concat(genesis.stream(), blocks.stream())
                .anyMatch(file -> file.name().equals(Input.STANDARD_NAME));
    }

    /** Starts reading the blocks. */
    public BlockReader openBlocks() {
        return new BlockReader(blocks, warnings);
    }
}
