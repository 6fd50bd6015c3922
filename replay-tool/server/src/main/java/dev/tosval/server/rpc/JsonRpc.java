package dev.tosval.server.rpc;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The methods that a server offers, and who may call which. Thread-safe. */
public final class JsonRpc {
    private final Map<String, RpcMethod> methods;
    private final Consumer<Throwable> faults;

    /** Serves these methods. Whatever one throws that is not an {@link RpcException} goes to {@code faults}. */
    public JsonRpc(List<RpcMethod> methods, Consumer<Throwable> faults) {
        this.methods = RpcMethod.byName(methods);
        this.faults = faults;
    }

    /** Takes a request's body. Whatever is wrong with it is reported by the answer. */
    public Call read(byte[] body, Caller caller) {
        return new Call(this, body, caller);
    }

    /** Reports a fault of ours to the operator, and returns what the client may know of it. */
    public RpcException fault(Throwable cause) {
        faults.accept(cause);
        return new RpcException(RpcException.INTERNAL_ERROR, "Internal error: see the server's log");
    }

    Optional<RpcMethod> find(String name, Caller caller) {
        return Optional.ofNullable(caller.ownMethods().getOrDefault(name, methods.get(name)));
    }

    RpcMethod permitted(String name, Caller caller) {
        RpcMethod method = find(name, caller)
                .orElseThrow(() -> new RpcException(
                        RpcException.METHOD_NOT_FOUND, "Method '" + name + "' in request was not found"));
        if (method.kind() == RpcMethod.Kind.TESTING && caller.foreign()) {
            throw new RpcException(
                    RpcException.UNAUTHORIZED, "Unauthorized: a page may call this only if --cors-origin names it");
        }
        if (method.kind() != RpcMethod.Kind.PRIVILEGED) {
            return method;
        }
        return switch (caller.access()) {
            case GRANTED -> method;
            case DENIED ->
                throw new RpcException(
                        RpcException.UNAUTHORIZED, "Unauthorized: send the token as 'Authorization: Bearer TOKEN'");
            case OFF ->
                throw new RpcException(
                        RpcException.METHOD_NOT_FOUND,
                        "Method '" + name + "' is off: the server was started without --token-file");
        };
    }
}
