package dev.tosval.ledger.rpc;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The node did not give a usable answer. */
public final class NodeException extends IOException {
    /** The node gives this code for storage faults, which may pass, as well as for what it does not have. */
    static final int LOOKUP_FAILED = -32004;

    static final int NO_SUCH_METHOD = -32601;

    private static final long serialVersionUID = 1;
    private static final int MAX_QUOTED_CHARACTERS = 200;

    private final boolean mayPass;
    private final int code;
    private final Duration wait;

    NodeException(String message, boolean mayPass) {
        this(message, mayPass, 0, Duration.ZERO);
    }

    private NodeException(String message, boolean mayPass, int code, Duration wait) {
        super(message);
        this.mayPass = mayPass;
        this.code = code;
        this.wait = wait;
    }

    /** The node answered with a JSON-RPC error. */
    static NodeException error(int code, String message) {
        return new NodeException("error " + code + ": " + quote(message), code == LOOKUP_FAILED, code, Duration.ZERO);
    }

    /** Shortens what the other side said. */
    static String quote(@Nullable String message) {
        String text = Objects.requireNonNullElse(message, "no reason given");
        return text.length() > MAX_QUOTED_CHARACTERS ? text.substring(0, MAX_QUOTED_CHARACTERS) + "..." : text;
    }

    NodeException askingToWait(Duration time) {
        return new NodeException(String.valueOf(getMessage()), mayPass, code, time);
    }

    NodeException between(String before, String after) {
        return new NodeException(before + getMessage() + after, mayPass, code, wait);
    }

    /** Returns whether the same request could succeed later. */
    boolean mayPass() {
        return mayPass;
    }

    /** Returns the JSON-RPC error code, or 0. */
    int code() {
        return code;
    }

    /** Returns how long the node asked to be left alone. */
    Duration askedWait() {
        return wait;
    }
}
