package dev.tosval.history.internal.replay;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.json.JsonObject;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The first block on which a replay and a record differ. A commitment is null on the side that has no such block.
 *
 * @param lastAgreed the last topoheight on which they were seen to agree
 */
public record Mismatch(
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

    /** Says which side has what. */
    public String reason() {
        if (expected == null) {
            return "the history has a block that " + file + " lacks";
        }
        return actual == null
                ? file + " has a block that the history lacks"
                : "the commitment differs from that in " + file;
    }
}
