package dev.tosval.pipeline.internal.admission;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Lends out up to so many verifiers, each made when it is first needed. Thread-safe. */
final class Verifiers {
    private final Supplier<Verifier> factory;
    private final Semaphore free;

    /** Guarded by itself. The latest used comes first, since its memory is in the caches. */
    private final Deque<Verifier> idle = new ArrayDeque<>();

    Verifiers(int count, Supplier<Verifier> factory) {
        this.factory = factory;
        free = new Semaphore(count, true);
    }

    void use(Consumer<Verifier> job) {
        with(verifier -> {
            job.accept(verifier);
            return this;
        });
    }

    /** Waits for a verifier and runs {@code job} with it. If that throws, the verifier is not used again. */
    <T> T with(Function<Verifier, T> job) {
        free.acquireUninterruptibly();
        try {
            Verifier verifier;
            synchronized (idle) {
                verifier = idle.pollFirst();
            }
            verifier = verifier == null ? factory.get() : verifier;
            T result = job.apply(verifier);
            synchronized (idle) {
                idle.addFirst(verifier);
            }
            return result;
        } finally {
            free.release();
        }
    }
}
