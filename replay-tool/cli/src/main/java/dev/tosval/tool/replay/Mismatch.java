package dev.tosval.tool.replay;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The first block on which a replay and a record differ. A commitment is null on the side that has no such block.
 *
 * @param lastAgreed the last topoheight on which they were seen to agree
 */
record Mismatch(
        String file,
        long topoheight,
        @Nullable Bytes32 expected,
        @Nullable Bytes32 actual,
        OptionalLong lastAgreed) implements Finding {
    @Override
    public String kind() {
        return "mismatch";
    }

    @Override
    public JsonObject toJson() {
        return new JsonObject()
                .put("topoheight", topoheight)
                .put("expected", expected)
                .put("actual", actual)
                .put("last_agreed", lastAgreed.isPresent() ? lastAgreed.getAsLong() : null)
                .put("reason", reason());
    }

    @Override
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("tosval: first mismatch at topoheight " + topoheight + ": " + reason());
        lines.add(Summary.line("  Expected", Objects.toString(expected, "no block")));
        lines.add(Summary.line("  Actual", Objects.toString(actual, "no block")));
        lastAgreed.ifPresent(agreed -> lines.add(Summary.line("  Agreed", "up to topoheight " + agreed)));
        return lines;
    }

    private String reason() {
        if (expected == null) {
            return "the history has a block that " + file + " lacks";
        }
        return actual == null
                ? file + " has a block that the history lacks"
                : "the commitment differs from that in " + file;
    }
}
