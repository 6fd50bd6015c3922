package dev.tosval.tool.explain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.inspect.HistoryPlace;
import dev.tosval.history.internal.inspect.States;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.internal.records.transaction.Explainer;
import dev.tosval.history.internal.records.transaction.Explanation;
import dev.tosval.history.internal.records.transaction.Stateless;
import dev.tosval.tool.option.UnsignedConverter;
import dev.tosval.tool.option.ValidatorOptions;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Progress;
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
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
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
        customSynopsis = {
            "tosval explain HISTORY HASH",
            "       tosval explain HISTORY --topoheight H [--index I]",
            "       tosval explain TX [--state STATE] [--topoheight H]"
        },
        description = "Shows one transaction: its fields, who signed, each check, and what it changes.")
@Examples({
    "tosval explain examples/agent-payments --topoheight 3 --index 0",
    "tosval explain examples/agent-payments cd5c0169",
    "tosval explain transaction.hex --state store"
})
public final class ExplainCommand implements ToolCommand {
    private static final Pattern HEX = Pattern.compile("(?i)(0x)?([0-9a-f]{2})++");

    /** A whole hash, or its start. The shortest transaction has more digits. */
    private static final Pattern HASH = Pattern.compile("(?i)(0x)?[0-9a-f]{8,64}");

    private static final int MAX_FILE_BYTES = 4 << 20;

    @Parameters(
            paramLabel = "TX|HISTORY",
            arity = "1..*",
            description =
                    "A transaction in hex, a file of that hex, or - for standard input; or a history, as for replay, and the hash of a transaction in it. The hash's first 8 digits will do.")
    private List<String> arguments = new ArrayList<>();

    @Option(
            names = "--topoheight",
            paramLabel = "H",
            converter = UnsignedConverter.class,
            description = "The block in the history; or the block to judge TX in, by default the state's next.")
    private @Nullable Long topoheight;

    @Option(
            names = "--hash",
            paramLabel = "HASH",
            description = "The transaction to find in the history, in place of the argument.")
    private @Nullable String hash;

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
        takeHashFromArguments();
        Optional<HistoryPlace> place = namesHistory() ? Optional.of(place(terminal)) : Optional.empty();
        Explanation explanation = place.isPresent() ? inHistory(place.get(), terminal) : alone(terminal);
        explanation.lines().forEach(terminal::println);
        terminal.result(explanation
                .toJson()
                .putIfPresent("index", place.map(HistoryPlace::index).orElse(null)));
        return ExitCode.DONE;
    }

    private void takeHashFromArguments() {
        List<String> hashes = arguments.stream()
                .filter(word -> HASH.matcher(word).matches() && !new File(word).exists())
                .toList();
        if (hash == null && hashes.size() == 1 && arguments.size() > 1) {
            hash = hashes.getFirst();
            arguments =
                    arguments.stream().filter(word -> !hashes.contains(word)).toList();
        }
    }

    private boolean namesHistory() {
        String first = arguments.getFirst();
        if (hash != null || arguments.size() > 1 || new File(first).isDirectory()) {
            return true;
        }
        return !isInline(first) && (index != null || ((genesis != null || checkpoint != null) && topoheight != null));
    }

    private HistoryPlace place(Terminal terminal) {
        if (state != null && Files.isRegularFile(state)) {
            throw new UsageException("with a history, --state names a store; give a checkpoint as --from");
        }
        if (hash != null && (index != null || !HASH.matcher(hash).matches())) {
            throw new UsageException("a hash has 8 to 64 hex digits, and takes the place of --index");
        }
        List<Path> paths = arguments.stream().map(Path::of).toList();
        Chain chain = Chain.of(genesis, checkpoint, paths, options.rules()::orElse, terminal);
        if (hash != null) {
            try (Progress _ = terminal.progress("looking for the hash")) {
                return HistoryPlace.find(
                        chain,
                        withoutPrefix(hash).toLowerCase(Locale.ROOT),
                        topoheight == null ? OptionalLong.empty() : OptionalLong.of(topoheight));
            }
        }
        if (topoheight == null) {
            throw new UsageException("name the transaction by its hash, or by --topoheight H --index I");
        }
        return new HistoryPlace(chain, topoheight, index == null ? 0 : index);
    }

    private Explanation inHistory(HistoryPlace place, Terminal terminal) {
        Optional<Explanation> quick = state == null ? Optional.empty() : place.explainOn(state, terminal);
        if (quick.isPresent()) {
            return quick.get();
        }
        options.warmUpFor(place.chain());
        try (Progress progress = terminal.progress("loading the state")) {
            return place.replayAndExplain(
                    options.validators(terminal), feed -> progress.follow(feed::done, feed::total, () -> "replaying"));
        }
    }

    private Explanation alone(Terminal terminal) throws IOException {
        List<Path> states =
                Stream.of(state, genesis, checkpoint).filter(Objects::nonNull).toList();
        if (index != null || states.size() > 1) {
            throw new UsageException("a transaction in hex takes one state, and no --index");
        }
        byte[] wire = readWire(arguments.getFirst(), terminal);
        if (wire.length == Bytes32.LENGTH) {
            terminal.note("32 bytes are no transaction. To find one by its hash, name its history too");
        }
        if (states.isEmpty()) {
            return Stateless.explain(wire, options.rules().get().extensions());
        }
        try (StateStore store = States.open(states.getFirst(), options.rules()::orElse, terminal)) {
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
        return HexFormat.of().parseHex(withoutPrefix(text));
    }

    private static String withoutPrefix(String hex) {
        return hex.replaceFirst("^0[xX]", "");
    }
}
