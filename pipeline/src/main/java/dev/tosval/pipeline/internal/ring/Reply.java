package dev.tosval.pipeline.internal.ring;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The answer that a caller waits for. It is made on the caller's thread, so that deciding it needs no memory. The commit
 * stage decides it, and the reply thread gives it.
 */
final class Reply<T> {
    static final long UNDECIDED = Long.MAX_VALUE;

    final CompletableFuture<T> future = new CompletableFuture<>();

    @Nullable
    T value;

    @Nullable
    Throwable refusal;

    /** How many of the validator's writes must be durable first. Setting it publishes the two above. */
    volatile long awaitedWrites = UNDECIDED;

    void give() {
        if (refusal == null) {
            future.complete(value);
        } else {
            future.completeExceptionally(refusal);
        }
    }
}
