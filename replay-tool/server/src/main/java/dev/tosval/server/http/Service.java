package dev.tosval.server.http;

import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.server.rpc.JsonRpc;
import java.util.Optional;

/** What the server offers. Many threads call it at once. */
public interface Service {
    JsonRpc rpc();

    /** Returns the body of {@code /health}, or nothing if blocks can no longer be applied. */
    Optional<JsonObject> health();

    /** Returns the metrics in Prometheus's text format. */
    String metrics();
}
