package dev.tosval.server.http;

import dev.tosval.server.event.Events;
import dev.tosval.server.rpc.JsonRpc;
import java.util.OptionalLong;
import java.util.function.Supplier;

/** What the server offers. Many threads call it at once. */
public interface Service {
    JsonRpc rpc();

    Events events();

    /** Returns the tip's topoheight, or nothing if blocks can no longer be applied. It never waits. */
    OptionalLong health();

    /** Returns the metrics in Prometheus's text format. */
    String metrics();

    /** Adds a number to the metrics. */
    void gauge(String name, String description, Supplier<Number> value);
}
