package dev.tosval.history.internal.replay;

import dev.tosval.history.internal.json.JsonObject;

/** Why a replay stopped before the end of its history. */
public sealed interface Finding permits InvalidBlock, Mismatch {
    /** Returns the result's {@code outcome}, which also names the member that holds {@link #toJson}. */
    String kind();

    JsonObject toJson();
}
