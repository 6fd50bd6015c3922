package dev.tosval.server.rpc;

import dev.tosval.history.internal.json.JsonObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One method. Many threads call it at once.
 *
 * @param name as in requests
 * @param kind who may call it, and on which threads
 * @param parameters their names, in the order that an array gives them
 * @param body returns any value that a {@link JsonObject} can hold, or throws {@link RpcException}
 */
public record RpcMethod(String name, Kind kind, List<String> parameters, Body body) {
    public enum Kind {
        /** Reads the state and returns at once. */
        QUERY,
        /** Uses the mempool, where it may wait its turn. */
        ADMISSION,
        /** Needs the token. */
        PRIVILEGED
    }

    @FunctionalInterface
    public interface Body {
        @Nullable
        Object call(Params params);
    }

    public static RpcMethod query(String name, Body body, String... parameters) {
        return new RpcMethod(name, Kind.QUERY, List.of(parameters), body);
    }

    public static RpcMethod admission(String name, Body body, String... parameters) {
        return new RpcMethod(name, Kind.ADMISSION, List.of(parameters), body);
    }

    public static RpcMethod privileged(String name, Body body, String... parameters) {
        return new RpcMethod(name, Kind.PRIVILEGED, List.of(parameters), body);
    }
}
