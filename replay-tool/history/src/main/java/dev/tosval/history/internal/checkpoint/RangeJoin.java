package dev.tosval.history.internal.checkpoint;

import dev.tosval.history.internal.io.Compression;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.result.ChainPoint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks that checkpoints and range results tell of one unbroken chain. Checkpoints alone must follow each other. Once
 * there is a range result, the question is what has been verified, so the results must cover every checkpoint themselves.
 */
public final class RangeJoin {
    private record Claim(String file, Range range) {}

    private final List<Claim> checkpoints = new ArrayList<>();
    private final List<Claim> results = new ArrayList<>();
    private final List<String> unfinished = new ArrayList<>();

    /** Returns whether a file in a directory is meant as a checkpoint or a range result. */
    public static boolean isEvidence(Path file) {
        String name = Compression.plainName(String.valueOf(file.getFileName()));
        return name.endsWith(CheckpointFile.SUFFIX)
                || (name.endsWith(".json")
                        && (name.startsWith("range")
                                || RangeResult.read(Input.open(file)).isPresent()));
    }

    /** Adds a checkpoint, once all of it is checked, or a range result. Returns false for other JSON. */
    public boolean addFile(Path file) {
        Input input = Input.open(file);
        if (file.toString().endsWith(CheckpointFile.SUFFIX) || CheckpointFile.startsIn(input)) {
            return checkpoints.add(new Claim(file.toString(), CheckpointFile.verify(input)));
        }
        Optional<RangeResult> result = RangeResult.read(input);
        result.ifPresent(found -> {
            results.add(new Claim(file.toString(), found.range()));
            if (!found.outcome().equals("complete") && !found.outcome().equals("interrupted")) {
                unfinished.add(file + ": its run ended with the outcome " + found.outcome() + " after topoheight "
                        + found.range().end().topoheight());
            }
        });
        return result.isPresent();
    }

    public int checkpoints() {
        return checkpoints.size();
    }

    public int results() {
        return results.size();
    }

    /** Returns where each file ends, by its name. */
    public Map<String, ChainPoint> ends() {
        Map<String, ChainPoint> ends = new LinkedHashMap<>();
        all().forEach(claim -> ends.put(claim.file, claim.range.end()));
        return ends;
    }

    /** Returns the range from the first start to the last end, which is proven if there are no {@link #problems}. */
    public Optional<Range> whole() {
        List<Claim> links = links();
        return links.stream()
                .map(Claim::range)
                .max(Comparator.comparingLong(range -> range.end().topoheight()))
                .map(last -> new Range(
                        last.genesisRoot(), last.rules(), links.getFirst().range.start(), last.end()));
    }

    /** Says where the files disagree or leave a gap. */
    public List<String> problems() {
        List<String> problems = new ArrayList<>(unfinished);
        List<Claim> all = all();
        for (Claim claim : all) {
            if (!claim.range.isOfChain(all.getFirst().range)) {
                problems.add(claim.file + " and " + all.getFirst().file
                        + " are of different chains: their genesis or rule sets differ");
                return problems;
            }
        }
        if (!all.isEmpty()) {
            findDisagreements(problems);
            findGaps(problems);
        }
        return problems;
    }

    private void findDisagreements(List<String> problems) {
        Map<Long, Map<ChainPoint, String>> byTopoheight = new TreeMap<>();
        for (Claim claim : all()) {
            for (ChainPoint point : List.of(claim.range.end(), claim.range.start())) {
                byTopoheight
                        .computeIfAbsent(point.topoheight(), _ -> new LinkedHashMap<>())
                        .putIfAbsent(point, claim.file);
            }
        }
        byTopoheight.forEach((topoheight, points) -> {
            if (points.size() > 1) {
                problems.add("no join at topoheight " + topoheight + ": "
                        + points.entrySet().stream()
                                .map(said -> said.getValue() + " has the state root "
                                        + said.getKey().stateRoot() + " and the commitment "
                                        + said.getKey().commitment())
                                .collect(Collectors.joining(", but ")));
            }
        });
    }

    private void findGaps(List<String> problems) {
        List<Claim> links = links();
        String kind = results.isEmpty() ? "checkpoint" : "range result";
        long first = links.getFirst().range.start().topoheight();
        TreeSet<Long> reached = new TreeSet<>(Set.of(first));
        for (Claim link : links) {
            long start = link.range.start().topoheight();
            long end = link.range.end().topoheight();
            if (start > reached.last()) {
                problems.add(gap(reached.last(), start, kind) + ", where " + link.file + " starts");
            } else if (!reached.contains(start)) {
                if (end <= reached.last()) {
                    continue; // it lies inside a longer one, and adds nothing
                }
                problems.add("no join at topoheight " + start + ": " + link.file + " starts there, and no " + kind
                        + " ends there");
            }
            reached.add(start);
            reached.add(end);
        }
        LongSummaryStatistics heights = checkpoints.stream()
                .mapToLong(claim -> claim.range.end().topoheight())
                .summaryStatistics();
        if (heights.getMin() < first) {
            problems.add(gap(heights.getMin(), first, kind));
        }
        if (heights.getMax() > reached.last()) {
            problems.add(gap(reached.last(), heights.getMax(), kind));
        }
    }

    private static String gap(long from, long to, String kind) {
        return "a gap: no " + kind + " leads from topoheight " + from + " to " + to;
    }

    private List<Claim> links() {
        return (results.isEmpty() ? checkpoints : results)
                .stream()
                        .sorted(Comparator.comparingLong(
                                claim -> claim.range.start().topoheight()))
                        .toList();
    }

    private List<Claim> all() {
        return Stream.concat(checkpoints.stream(), results.stream()).toList();
    }
}
