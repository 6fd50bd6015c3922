package dev.tosval.tool.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.history.internal.cluster.JoinedRanges;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A cluster's result as lines for people. */
final class ClusterText {
    private ClusterText() {}

    static List<String> summary(JoinedRanges joined, double seconds) {
        List<String> lines = new ArrayList<>();
        lines.add(String.format(Locale.ROOT, "%12s%12s%16s  %s", "After", "To", "Transactions", "Outcome"));
        List<JoinedRanges.Row> rows = joined.rows();
        for (int index = 0; index < rows.size(); index++) {
            JoinedRanges.Row row = rows.get(index);
            lines.add(String.format(
                    Locale.ROOT,
                    "%12s%12s%,16d  %s%s%s",
                    row.result().path("start_topoheight").asText("?"),
                    row.result().path("topoheight").asText("?"),
                    row.result().path("transactions").asLong(),
                    row.outcome().replace('_', ' '),
                    row.reused() ? ", in an earlier run" : "",
                    joined.isJoined(index) ? "" : ", but not counted: nothing vouches for its checkpoint"));
        }
        lines.add("");
        lines.add(String.format(
                Locale.ROOT,
                "Verified %,d blocks and %,d transactions in %.1f s: %,d accepted, %,d rejected",
                joined.count("blocks"),
                joined.count("transactions"),
                seconds,
                joined.count("accepted"),
                joined.count("rejected")));
        lines.add(line("Topoheight", joined.last().path("topoheight")));
        lines.add(line("State root", joined.last().path("state_root")));
        lines.add(line("Commitment", joined.last().path("commitment")));
        return lines;
    }

    static List<String> fault(JoinedRanges joined) {
        List<String> lines = new ArrayList<>();
        joined.mismatch()
                .map(mismatch -> mismatch.members())
                .ifPresent(it -> lines.add(
                        "tosval: first mismatch at topoheight " + it.get("topoheight") + ": " + it.get("reason")));
        JsonNode invalid = joined.last().path("invalid_block");
        if (invalid.isObject()) {
            lines.add("tosval: invalid block at topoheight " + invalid.path("topoheight")
                    + (invalid.has("index") ? ", index " + invalid.path("index") : ""));
            for (String label : List.of("Hash", "Verdict", "Fault", "Reason")) {
                if (invalid.hasNonNull(label.toLowerCase(Locale.ROOT))) {
                    lines.add(line("  " + label, invalid.path(label.toLowerCase(Locale.ROOT))));
                }
            }
        }
        return lines;
    }

    private static String line(String label, JsonNode value) {
        return String.format(Locale.ROOT, "%-14s%s", label, value.asText());
    }
}
