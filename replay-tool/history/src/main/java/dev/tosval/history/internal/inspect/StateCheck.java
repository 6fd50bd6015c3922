package dev.tosval.history.internal.inspect;

import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.checkpoint.Range;
import dev.tosval.history.internal.checkpoint.RangeJoin;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.chain.AppliedBlocks;
import dev.tosval.history.internal.records.inspect.Invariants;
import dev.tosval.history.result.ChainPoint;
import dev.tosval.offheap.ChronicleStore;
import dev.tosval.offheap.Recovery;
import dev.tosval.offheap.UnusableStoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Checks states in depth, and that checkpoints and range results join each other and the stores. It runs once. */
public final class StateCheck {
    private final Function<Path, StateStore> opener;
    private final Map<Path, ChainPoint> tips = new LinkedHashMap<>();
    private final List<String> problems = new ArrayList<>();
    private final List<String> unchecked = new ArrayList<>();
    private final RangeJoin join = new RangeJoin();

    public StateCheck(Function<Path, StateStore> opener) {
        this.opener = opener;
    }

    /** Takes stores, state files, checkpoints, range results, and directories of the last two. */
    public void run(List<Path> paths) throws IOException {
        List<Path> inputs = new ArrayList<>();
        for (Path path : paths) {
            inputs.addAll(Files.isDirectory(path) && !ChronicleStore.exists(path) ? evidenceIn(path) : List.of(path));
        }
        List<Path> toOpen = new ArrayList<>();
        for (Path path : inputs) {
            boolean isEvidence = Files.isRegularFile(path) && join.addFile(path);
            if (!isEvidence || (inputs.size() == 1 && join.results() == 0)) {
                toOpen.add(path); // a checkpoint given alone is loaded too
            }
        }
        toOpen.forEach(this::checkState);
        problems.addAll(join.problems());
    }

    /** Returns where each state stands. */
    public Map<Path, ChainPoint> tips() {
        return tips;
    }

    public List<String> problems() {
        return problems;
    }

    /** Says what could not be checked. */
    public List<String> unchecked() {
        return unchecked;
    }

    public RangeJoin join() {
        return join;
    }

    /** Returns the range that the checkpoints and results cover, if all is well. */
    public Optional<Range> joined() {
        return join.whole().filter(_ -> problems.isEmpty());
    }

    public JsonObject toJson() {
        List<JsonObject> states = new ArrayList<>();
        tips.forEach((path, tip) -> states.add(Range.addPoint(new JsonObject().put("path", path), "", tip)));
        JsonObject json = new JsonObject().put("ok", problems.isEmpty()).put("problems", problems);
        if (states.size() == 1) {
            states.getFirst().members().forEach(json::put);
        }
        return json.put("states", states)
                .put("checkpoints", join.checkpoints())
                .put("range_results", join.results())
                .putIfPresent(
                        "joined",
                        joined().map(whole -> whole.addTo(new JsonObject())).orElse(null))
                .putIfPresent("unchecked", unchecked.isEmpty() ? null : unchecked);
    }

    private void checkState(Path path) {
        try (StateStore store = opener.apply(path)) {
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
            tips.put(path, tip);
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
        AppliedBlocks log = new AppliedBlocks(store);
        long first = log.origin().map(ChainPoint::topoheight).orElse(0L);
        join.ends().forEach((name, point) -> {
            boolean isGenesis = point.commitment().equals(point.stateRoot());
            if (!isGenesis
                    && point.topoheight() >= first
                    && point.topoheight() <= tip.topoheight()
                    && !log.passesThrough(point)) {
                String place = name + ", at topoheight " + point.topoheight();
                if (log.hasForgotten(point.topoheight())) {
                    unchecked.add(path + " no longer remembers whether it passed through " + place);
                } else {
                    problems.add(path + ": did not pass through " + place);
                }
            }
        });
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
