package dev.tosval.server.rpc;

import dev.tosval.history.internal.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One method. Many threads call it at once.
 *
 * @param name as in requests
 * @param kind who may call it, and on which threads
 * @param parameters their names, in the order that an array gives them
 * @param body returns any value that a {@link JsonObject} can hold, with streams for long lists, or throws
 *     {@link RpcException}
 */
public record RpcMethod(String name, Kind kind, List<String> parameters, Body body) {
    public enum Kind {
        /** Changes nothing, and returns at once. */
        QUERY,
        /** Changes nothing, but may wait for the mempool or a block. */
        TRIAL,
        /** Changes something, and may wait. */
        ACTION,
        /** An action that needs the token. */
        PRIVILEGED,
        /** An action of a development network, which no foreign page may call. */
        TESTING;

        Lane lane() {
            return this == QUERY ? Lane.QUERY : Lane.WAITING;
        }

        /** Returns whether it may run again, once its answer has turned out large. */
        boolean isRepeatable() {
            return this == QUERY || this == TRIAL;
        }
    }

    @FunctionalInterface
    public interface Body {
        @Nullable
        Object call(Params params);
    }

    public static RpcMethod query(String name, Body body, String... parameters) {
        return new RpcMethod(name, Kind.QUERY, List.of(parameters), body);
    }

    public static RpcMethod of(Kind kind, String name, Body body, String... parameters) {
        return new RpcMethod(name, kind, List.of(parameters), body);
    }

    public static Map<String, RpcMethod> byName(List<RpcMethod> methods) {
        return methods.stream().collect(Collectors.toMap(RpcMethod::name, method -> method));
    }
}
