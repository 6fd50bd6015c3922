package dev.tosval.tool.replay;

import dev.tosval.history.internal.json.JsonObject;
import java.util.List;

/** Why a replay stopped with exit code 1. */
sealed interface Finding permits InvalidBlock, Mismatch {
    /** Returns the result's {@code outcome}, which also names the member that holds {@link #toJson}. */
    String kind();

    JsonObject toJson();

    List<String> lines();
}
