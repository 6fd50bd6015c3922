package dev.tosval.core.internal.primitive;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Waiting on a future as if its work had been done by the caller. */
public final class Futures {
    private Futures() {}

    /** Returns the result, or throws the very exception that the work failed with. */
    public static <T extends @Nullable Object> T await(CompletableFuture<T> future) {
        try {
            return future.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
