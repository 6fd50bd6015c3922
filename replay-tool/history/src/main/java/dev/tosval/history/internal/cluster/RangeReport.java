package dev.tosval.history.internal.cluster;

import java.io.Serializable;
import java.util.List;

/** What a task sends back. */
public sealed interface RangeReport extends Serializable {
    /**
     * The range was replayed, to its end or to an invalid block.
     *
     * @param json what {@code replay --json} prints
     * @param reused whether an earlier run did that
     */
    record Replayed(String json, boolean reused, List<String> warnings) implements RangeReport {}

    /** One of its files cannot be read. */
    record Unreadable(String file, String place, String reason) implements RangeReport {}
}
