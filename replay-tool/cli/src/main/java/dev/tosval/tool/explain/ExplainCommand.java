package dev.tosval.tool.explain;

import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.inspect.States;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.internal.records.transaction.Explainer;
import dev.tosval.history.internal.records.transaction.Explanation;
import dev.tosval.history.internal.records.transaction.Stateless;
import dev.tosval.tool.option.UnsignedConverter;
import dev.tosval.tool.option.ValidatorOptions;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tosval explain}. */
@Command(
        name = "explain",
        sortOptions = false,
        customSynopsis = {
            "tosval explain TX [--state STATE] [--topoheight H]",
            "       tosval explain HISTORY --topoheight H [--index I] [--state DIR | --from FILE]"
        },
        description = "Shows one transaction: its fields, who signed, each check, and what it changes.")
public final class ExplainCommand implements ToolCommand {
    private static final Pattern HEX = Pattern.compile("(?i)(0x)?([0-9a-f]{2})++");
    private static final int MAX_FILE_BYTES = 4 << 20;

    @Parameters(
            paramLabel = "TX|HISTORY",
            arity = "1..*",
            description =
                    "A transaction in hex, a file of that hex, or - for standard input; or a history, as for replay.")
    private List<String> arguments = new ArrayList<>();

    @Option(
            names = "--topoheight",
            paramLabel = "H",
            converter = UnsignedConverter.class,
            description = "The block in the history; or the block to judge TX in, by default the state's next.")
    private @Nullable Long topoheight;

    @Option(names = "--index", paramLabel = "I", description = "The position in that block, from 0. Default: 0.")
    private @Nullable Integer index;

    @Option(
            names = "--state",
            paramLabel = "STATE",
            description = "A store, a checkpoint or a state file to judge against. It is not changed.")
    private @Nullable Path state;

    @Option(names = "--genesis", paramLabel = "FILE", description = "The starting state of the block files.")
    private @Nullable Path genesis;

    @Option(names = "--from", paramLabel = "FILE", description = "Replay the history from this checkpoint.")
    private @Nullable Path checkpoint;

    @Mixin
    private ValidatorOptions options = new ValidatorOptions();

    @Override
    public int run(Terminal terminal) throws IOException {
        if (topoheight != null && topoheight < 1) {
            throw new UsageException("--topoheight must be from 1 to 2^63 - 1");
        }
        Explanation explanation = namesHistory() ? inHistory(terminal) : alone(terminal);
        explanation.lines().forEach(terminal::println);
        terminal.result(explanation.toJson().putIfPresent("index", namesHistory() ? place() : null));
        return ExitCode.DONE;
    }

    private boolean namesHistory() {
        String first = arguments.getFirst();
        if (arguments.size() > 1 || new File(first).isDirectory()) {
            return true;
        }
        return !isInline(first) && (index != null || ((genesis != null || checkpoint != null) && topoheight != null));
    }

    private int place() {
        return index == null ? 0 : index;
    }

    private Explanation inHistory(Terminal terminal) {
        if (topoheight == null) {
            throw new UsageException("name the transaction's place with --topoheight H --index I");
        }
        List<Path> paths = arguments.stream().map(Path::of).toList();
        if (state != null && Files.isRegularFile(state)) {
            throw new UsageException("with a history, --state names a store; give a checkpoint as --from");
        }
        HistoryPlace place =
                new HistoryPlace(Chain.of(genesis, checkpoint, paths), topoheight, place(), options, terminal);
        Optional<Explanation> quick = state == null ? Optional.empty() : place.explainOn(state);
        return quick.isPresent() ? quick.get() : place.replayAndExplain();
    }

    private Explanation alone(Terminal terminal) throws IOException {
        List<Path> states =
                Stream.of(state, genesis, checkpoint).filter(Objects::nonNull).toList();
        if (index != null || states.size() > 1) {
            throw new UsageException("a transaction in hex takes one state, and no --index");
        }
        byte[] wire = readWire(arguments.getFirst(), terminal);
        if (states.isEmpty()) {
            return Stateless.explain(wire, options.extensions());
        }
        try (StateStore store =
                States.open(states.getFirst(), usual -> new ChainRules(usual.book(), options.extensions()), terminal)) {
            long tip = new StoredState(store).globals().topoheight();
            long height = topoheight == null ? tip + 1 : topoheight;
            if (Long.compareUnsigned(height, tip) <= 0) {
                throw new UsageException("--topoheight must be above the state's, " + Long.toUnsignedString(tip));
            }
            return new Explainer(store, height).explain(wire);
        }
    }

    private static boolean isInline(String argument) {
        return HEX.matcher(argument).matches() && !new File(argument).exists();
    }

    private static byte[] readWire(String argument, Terminal terminal) throws IOException {
        String text = argument.strip();
        if (!isInline(text)) {
            if (!argument.equals("-") && !new File(argument).exists()) {
                throw new InputException(
                        "TX", "", "neither an even number of hex digits nor a file or a history that exists");
            }
            try (Input input = Input.open(Path.of(argument), terminal.in())) {
                byte[] bytes = input.stream().readNBytes(MAX_FILE_BYTES + 1);
                text = new String(bytes, StandardCharsets.US_ASCII).strip();
                if (bytes.length > MAX_FILE_BYTES || !HEX.matcher(text).matches()) {
                    throw new InputException(
                            input.name(),
                            "",
                            "not one transaction in hex; a block file needs --genesis and --topoheight");
                }
            }
        }
        return HexFormat.of().parseHex(text.replaceFirst("^0[xX]", ""));
    }
}
