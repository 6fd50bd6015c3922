package dev.tosval.server.http;

import dev.tosval.server.event.Events;
import dev.tosval.server.rpc.JsonRpc;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * What the server offers. Many threads use it at once.
 *
 * @param health gives the tip's topoheight, or nothing if blocks can no longer be applied. It never waits
 */
public record Service(JsonRpc rpc, Events events, Supplier<OptionalLong> health, PrometheusMeterRegistry metrics) {}
