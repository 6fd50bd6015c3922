package dev.tosval.pipeline.internal.ring;

import dev.tosval.pipeline.event.HaltedException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Whether the pipeline still applies blocks. After a halt or a failure every stage keeps draining the ring without doing
 * the work, so that nobody waits for ever. Thread-safe.
 */
final class Health {
    private static final int RESERVE_BYTES = 256 << 10;

    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** Given up at a failure, so that one for want of memory can still be told to the callers. */
    @SuppressWarnings("UnusedVariable")
    private volatile byte @Nullable [] reserve = new byte[RESERVE_BYTES];

    private volatile boolean halted;
    private volatile boolean failureThrown;

    void halt() {
        halted = true;
    }

    /** Halts, and keeps the first cause for the caller. */
    void fail(Throwable cause) {
        failure.compareAndSet(null, cause);
        halted = true;
        reserve = null;
    }

    boolean isHalted() {
        return halted;
    }

    /** Returns why a request is dropped. */
    Throwable reason() {
        Throwable cause = failure.get();
        return cause != null ? cause : new HaltedException();
    }

    void throwIfFailed() {
        Throwable cause = failure.get();
        if (cause == null) {
            return;
        }
        failureThrown = true;
        switch (cause) {
            case RuntimeException unchecked -> throw unchecked;
            case Error error -> throw error;
            default -> throw new IllegalStateException("the validator failed: " + cause, cause);
        }
    }

    /** For closing, which in a try-with-resources must not throw the exception that is already under way. */
    void throwIfFailedUnnoticed() {
        if (!failureThrown) {
            throwIfFailed();
        }
    }
}
