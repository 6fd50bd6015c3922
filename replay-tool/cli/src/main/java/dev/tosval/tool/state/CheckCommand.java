package dev.tosval.tool.state;

import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.chain.BlockLog;
import dev.tosval.history.internal.checkpoint.Range;
import dev.tosval.history.internal.checkpoint.RangeJoin;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.inspect.Invariants;
import dev.tosval.history.result.ChainPoint;
import dev.tosval.offheap.ChronicleStore;
import dev.tosval.offheap.Recovery;
import dev.tosval.offheap.UnusableStoreException;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tosval state check}. */
@Command(
        name = "check",
        description = "Checks a state in depth, or that checkpoints and range results join with no gap. Exit 1 if not.")
@Examples({"tosval state check store", "tosval state check store/checkpoints"})
final class CheckCommand implements ToolCommand {
    @Parameters(
            arity = "0..*",
            paramLabel = "PATH",
            description = "Stores, state files, checkpoints, range results, or directories of the last two.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private StateArguments arguments = new StateArguments();

    private final List<JsonObject> states = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private final RangeJoin join = new RangeJoin();

    @Override
    public int run(Terminal terminal) throws IOException {
        List<Path> inputs = new ArrayList<>();
        for (Path path : arguments.paths(paths, 1, Integer.MAX_VALUE, "what to check")) {
            inputs.addAll(Files.isDirectory(path) && !ChronicleStore.exists(path) ? evidenceIn(path) : List.of(path));
        }
        List<Path> toOpen = new ArrayList<>();
        for (Path path : inputs) {
            boolean isEvidence = Files.isRegularFile(path) && join.addFile(path);
            if (!isEvidence || (inputs.size() == 1 && join.results() == 0)) {
                toOpen.add(path); // a checkpoint given alone is loaded too
            }
        }
        toOpen.forEach(path -> checkState(path, terminal));
        problems.addAll(join.problems());
        report(terminal);
        return problems.isEmpty() ? ExitCode.DONE : ExitCode.INVALID;
    }

    private void checkState(Path path, Terminal terminal) {
        try (StateStore store = arguments.open(path, terminal)) {
            if (store instanceof ChronicleStore durable && Files.isDirectory(path)) {
                durable.recovery()
                        .filter(Recovery::foundDamage)
                        .ifPresent(repair ->
                                problems.add(path + ": was damaged, and is now repaired: " + repair.description()));
                durable.verify();
            }
            ChainPoint tip = ChainPoint.tipOf(store);
            Invariants.check(store, tip).forEach(problem -> problems.add(path + ": " + problem));
            if (Files.isDirectory(path)) {
                checkPassage(path, store, tip);
            }
            states.add(tip.addTo(new JsonObject().put("path", path), ""));
            terminal.println(path + ": topoheight " + Long.toUnsignedString(tip.topoheight()) + ", state root "
                    + tip.stateRoot());
        } catch (InputException | UnusableStoreException e) {
            Throwable refusal = e instanceof InputException ? e.getCause() : e;
            if (!(refusal instanceof UnusableStoreException unusable)
                    || unusable.kind() != UnusableStoreException.Kind.DAMAGED) {
                throw e;
            }
            problems.add(path + ": is damaged: " + unusable.getMessage());
        }
    }

    /** Holds the checkpoints and results against a store, as far as it has their topoheights. */
    private void checkPassage(Path path, StateStore store, ChainPoint tip) {
        Range own = Range.in(store, tip, tip);
        if (join.whole().filter(claimed -> !claimed.isOfChain(own)).isPresent()) {
            problems.add(path + ": is of another chain than the files: its genesis or rule sets differ");
            return;
        }
        BlockLog log = new BlockLog(store);
        long first = log.origin().map(ChainPoint::topoheight).orElse(0L);
        join.ends().forEach((name, point) -> {
            boolean isGenesis = point.commitment().equals(point.stateRoot());
            if (!isGenesis
                    && point.topoheight() >= first
                    && point.topoheight() <= tip.topoheight()
                    && !log.passesThrough(point)) {
                problems.add(path + ": did not pass through " + name + ", at topoheight " + point.topoheight());
            }
        });
    }

    private void report(Terminal terminal) {
        JsonObject json = new JsonObject().put("ok", problems.isEmpty()).put("problems", problems);
        if (states.size() == 1) {
            states.getFirst().members().forEach(json::put);
        }
        json.put("states", states).put("checkpoints", join.checkpoints()).put("range_results", join.results());
        join.whole().filter(_ -> problems.isEmpty()).ifPresent(whole -> {
            json.put("joined", whole.addTo(new JsonObject()));
            terminal.printf(
                    "Checkpoints (%d) and range results (%d) join with no gap, from %s to topoheight %d",
                    join.checkpoints(),
                    join.results(),
                    whole.start().stateRoot().equals(whole.genesisRoot())
                            ? "the genesis"
                            : "topoheight " + whole.start().topoheight(),
                    whole.end().topoheight());
            terminal.println("State root there " + whole.end().stateRoot());
        });
        problems.forEach(terminal::println);
        terminal.println(problems.isEmpty() ? "OK" : "FAILED");
        terminal.result(json);
    }

    private static List<Path> evidenceIn(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            List<Path> evidence = files.filter(Files::isRegularFile)
                    .filter(RangeJoin::isEvidence)
                    .sorted()
                    .toList();
            if (evidence.isEmpty()) {
                throw new InputException(directory, "is not a store, and holds no checkpoint or range result");
            }
            return evidence;
        }
    }
}
