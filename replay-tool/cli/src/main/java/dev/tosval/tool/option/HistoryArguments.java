package dev.tosval.tool.option;

import dev.tosval.core.block.BlockMode;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.tool.shell.Terminal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a history and the part of it to apply, as a picocli mixin. */
public final class HistoryArguments {
    @Parameters(
            paramLabel = "HISTORY|BLOCKS",
            arity = "1..*",
            description =
                    "A directory with genesis.json and blocks.jsonl or blocks.tosb; or, after --genesis or --from,"
                            + " block files in order (- is standard input).")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--genesis", paramLabel = "FILE", description = "The starting state.")
    private @Nullable Path genesis;

    @Option(names = "--from", paramLabel = "FILE", description = "Start at this checkpoint, not at the genesis.")
    private @Nullable Path checkpoint;

    @Option(
            names = "--to",
            paramLabel = "TOPOHEIGHT",
            converter = UnsignedConverter.class,
            description = "The last topoheight to apply.")
    private long to = Long.MAX_VALUE;

    @Option(
            names = "--mode",
            paramLabel = "atomic|filter",
            description = "Whether a rejected transaction makes its block invalid (atomic) or is dropped (filter)."
                    + " Default: atomic; for audit, filter.")
    private @Nullable BlockMode mode;

    /** Finds the files, which are to be judged by the rules asked for. */
    public Chain chain(RulesOption rules, Terminal terminal) {
        return Chain.of(genesis, checkpoint, paths, rules::orElse, terminal);
    }

    /** Returns the arguments that name the history, to be given to another command. */
    public String asTyped() {
        return (genesis == null ? "" : "--genesis " + genesis + " ")
                + (checkpoint == null ? "" : "--from " + checkpoint + " ")
                + paths.stream().map(Path::toString).collect(Collectors.joining(" "));
    }

    /** Returns the last topoheight to apply. No block is at 2^63 or above. */
    public long to() {
        return to < 0 ? Long.MAX_VALUE : to;
    }

    /** Returns the mode asked for, or the command's own default. */
    public BlockMode modeOr(BlockMode usual) {
        return mode == null ? usual : mode;
    }
}
