package dev.tosval.history.internal.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.json.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The ranges' results as that of one replay. They are taken in order from the genesis, and the first fault ends it: a later
 * range started from a checkpoint that nothing then vouches for.
 */
public final class JoinedRanges {
    private static final List<String> COUNTS = List.of(
            "blocks", "transactions", "accepted", "rejected", "failed_in_execution", "gaps", "missing_topoheights");
    private static final List<String> POINT = List.of("topoheight", "state_root", "commitment");

    /** One task's result. It has only an {@code outcome} and an {@code error} if a file could not be read. */
    public record Row(RangeTask task, JsonNode result, boolean reused) {
        public String outcome() {
            return result.path("outcome").asText();
        }
    }

    private final List<Row> rows = new ArrayList<>();
    private @Nullable JsonObject mismatch;

    /** How many of the rows lead on from the genesis. */
    private int joined;

    /**
     * Joins the reports of the tasks.
     *
     * @throws InputException if a range could not be read, and no range before it has a fault
     */
    public JoinedRanges(List<RangeTask> tasks, List<RangeReport> reports, Consumer<String> warnings)
            throws IOException {
        if (reports.size() != tasks.size()) {
            throw new IOException("only " + reports.size() + " of " + tasks.size() + " ranges have a result");
        }
        ObjectMapper mapper = new ObjectMapper();
        for (int index = 0; index < tasks.size(); index++) {
            boolean counts = index == 0 || (joined == index && isComplete());
            switch (reports.get(index)) {
                case RangeReport.Replayed replayed -> {
                    rows.add(new Row(tasks.get(index), mapper.readTree(replayed.json()), replayed.reused()));
                    if (counts && (index == 0 || joins(rows.get(index - 1), rows.getLast()))) {
                        joined++;
                        replayed.warnings().forEach(warnings);
                    }
                }
                case RangeReport.Unreadable(String file, String place, String reason) -> {
                    InputException fault = new InputException(file, place, reason);
                    if (counts) {
                        throw fault;
                    }
                    JsonNode result =
                            mapper.createObjectNode().put("outcome", "error").put("error", fault.getMessage());
                    rows.add(new Row(tasks.get(index), result, false));
                }
            }
        }
    }

    public List<Row> rows() {
        return List.copyOf(rows);
    }

    /** Returns whether a row's range follows from the genesis. */
    public boolean isJoined(int index) {
        return index < joined;
    }

    /** Returns the result of the last range that follows from the genesis. */
    public JsonNode last() {
        return rows.get(joined - 1).result();
    }

    public boolean isComplete() {
        return mismatch == null && last().path("outcome").asText().equals("complete");
    }

    /** Says where a range did not end in the next one's checkpoint. */
    public Optional<JsonObject> mismatch() {
        return Optional.ofNullable(mismatch);
    }

    /** Adds up one of the counts, over the ranges that are joined. */
    public long count(String name) {
        return rows.subList(0, joined).stream()
                .mapToLong(row -> row.result().path(name).asLong())
                .sum();
    }

    public JsonObject toJson(double seconds) {
        JsonObject json =
                new JsonObject().put("outcome", mismatch != null ? "mismatch" : plain(last().path("outcome")));
        COUNTS.forEach(name -> json.put(name, count(name)));
        List.of("by_role", "by_verdict").forEach(name -> json.put(name, countsBy(name)));
        copy(last(), POINT, json);
        copy(
                rows.getFirst().result(),
                POINT.stream().map(name -> "start_" + name).toList(),
                json);
        copy(rows.getFirst().result(), List.of("genesis_root", "rules", "extensions", "range_version", "mode"), json);
        copy(last(), List.of("invalid_block"), json);
        List<JsonObject> ranges = new ArrayList<>();
        for (Row row : rows) {
            JsonObject range = new JsonObject()
                    .put("start_file", row.task().start())
                    .put("reused", row.reused())
                    .put("joined", isJoined(ranges.size()));
            ranges.add(copy(
                    row.result(),
                    row.result().propertyStream().map(Map.Entry::getKey).toList(),
                    range));
        }
        return json.putIfPresent("mismatch", mismatch)
                .put("seconds", seconds)
                .put("tx_per_second", Math.rint(count("transactions") / seconds))
                .put("ranges", ranges);
    }

    private boolean joins(Row before, Row after) {
        JsonNode end = before.result();
        JsonNode start = after.result();
        String checkpoint = after.task().start();
        long topoheight = after.task().from();
        String reason;
        if (!end.path("genesis_root").equals(start.path("genesis_root"))) {
            reason = checkpoint + " is of another chain";
        } else if (start.path("start_topoheight").asLong() != topoheight) {
            reason = checkpoint + " holds the state at topoheight " + start.path("start_topoheight");
        } else if (end.path("topoheight").asLong() != topoheight) {
            reason = "the blocks before " + checkpoint + " end at topoheight " + end.path("topoheight");
        } else if (!POINT.stream().allMatch(name -> end.path(name).equals(start.path("start_" + name)))) {
            reason = "the blocks do not lead to the state root and commitment of " + checkpoint;
        } else {
            return true;
        }
        mismatch = new JsonObject()
                .put("topoheight", topoheight)
                .put("expected", plain(start.path("start_commitment")))
                .put("actual", plain(end.path("commitment")))
                .put("expected_state_root", plain(start.path("start_state_root")))
                .put("actual_state_root", plain(end.path("state_root")))
                .put("last_agreed", plain(end.path("start_topoheight")))
                .put("reason", reason);
        return false;
    }

    private Map<String, Long> countsBy(String name) {
        Map<String, Long> sums = new LinkedHashMap<>();
        for (Row row : rows.subList(0, joined)) {
            row.result().path(name).forEachEntry((kind, count) -> sums.merge(kind, count.asLong(), Long::sum));
        }
        return sums;
    }

    private static JsonObject copy(JsonNode from, List<String> names, JsonObject to) {
        names.stream().filter(from::has).forEach(name -> to.put(name, plain(from.path(name))));
        return to;
    }

    private static @Nullable Object plain(JsonNode value) {
        return switch (value.getNodeType()) {
            case OBJECT ->
                copy(value, value.propertyStream().map(Map.Entry::getKey).toList(), new JsonObject());
            case ARRAY -> value.valueStream().map(JoinedRanges::plain).toList();
            case NUMBER -> value.numberValue();
            case BOOLEAN -> value.booleanValue();
            case STRING -> value.textValue();
            default -> null;
        };
    }
}
