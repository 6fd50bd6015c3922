package dev.tosval.history.internal.cluster;

import dev.tosval.core.block.BlockMode;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.checkpoint.CheckpointFile;
import dev.tosval.history.internal.io.Input;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How to cut a history into ranges.
 *
 * @param history its directory
 * @param checkpoints the directory of the checkpoints to cut it at
 * @param results the directory for the ranges' results
 */
public record RangePlan(String history, String checkpoints, String results, BlockMode mode, ChainRules rules) {
    private static final Pattern CHECKPOINT =
            Pattern.compile("(?:checkpoint-(\\d{1,18})|[^.].*)\\.tosc(?:\\.(?:gz|zst|xz))?");

    /** Returns a task from the genesis, and one from each checkpoint, in order. The last has no end but the history's. */
    public List<RangeTask> tasks(SharedFiles files, Consumer<String> warnings) throws IOException {
        List<String> present = list(files, history);
        String genesis = pick(files, present, HistoryFiles.GENESIS_FILES, warnings);
        String blocks = pick(files, present, HistoryFiles.BLOCK_FILES, warnings);
        TreeMap<Long, String> starts = findCheckpoints(files, warnings);
        if (starts.isEmpty()) {
            warnings.accept(checkpoints + " holds no checkpoint, so one task verifies the whole history");
        } else if (!blocks.endsWith(".tosb")) {
            warnings.accept(
                    "each task reads " + blocks + " from its start; a .tosb file would let it jump to its range");
        }
        starts.put(RangeTask.GENESIS, genesis);
        List<RangeTask> tasks = new ArrayList<>();
        for (Map.Entry<Long, String> start : starts.entrySet()) {
            long from = start.getKey();
            long to = Objects.requireNonNullElse(starts.higherKey(from), Long.MAX_VALUE);
            String result = files.absolute(results + "/range-" + spell(from) + "-" + spell(to) + ".json");
            tasks.add(new RangeTask(
                    start.getValue(), from, to, blocks, mode, rules.book(), Set.copyOf(rules.extensions()), result));
        }
        return tasks;
    }

    /** A checkpoint counts as being where its name says. If it is not, the range before it does not join it. */
    private TreeMap<Long, String> findCheckpoints(SharedFiles files, Consumer<String> warnings) throws IOException {
        TreeMap<Long, String> found = new TreeMap<>();
        for (String name : list(files, checkpoints)) {
            Matcher parts = CHECKPOINT.matcher(name);
            if (parts.matches()) {
                String file = files.absolute(checkpoints + "/" + name);
                long topoheight = parts.group(1) != null
                        ? Long.parseLong(parts.group(1))
                        : CheckpointFile.claimOf(Input.open(files.source(file)))
                                .end()
                                .topoheight();
                if (topoheight < 0) {
                    throw new InputException(file, "", "its topoheight is not below 2^63");
                }
                String used = found.putIfAbsent(topoheight, file);
                if (used != null) {
                    warnings.accept(file + " is not checked: " + used + " is at the same topoheight");
                }
            }
        }
        return found;
    }

    private String pick(SharedFiles files, List<String> present, List<String> names, Consumer<String> warnings)
            throws IOException {
        List<String> found = names.stream().filter(present::contains).toList();
        if (found.isEmpty()) {
            throw new InputException(history, "", "has no " + names.getFirst() + " or other form of it");
        }
        found.stream()
                .skip(1)
                .forEach(hidden -> warnings.accept("reading " + found.getFirst() + ", and not " + hidden));
        return files.absolute(history + "/" + found.getFirst());
    }

    private static List<String> list(SharedFiles files, String directory) {
        try {
            return files.list(directory).stream().sorted().toList();
        } catch (IOException e) {
            throw new InputException(directory, "", e);
        }
    }

    private static String spell(long topoheight) {
        if (topoheight == RangeTask.GENESIS) {
            return "genesis";
        }
        return topoheight == Long.MAX_VALUE ? "end" : String.format(Locale.ROOT, "%012d", topoheight);
    }
}
