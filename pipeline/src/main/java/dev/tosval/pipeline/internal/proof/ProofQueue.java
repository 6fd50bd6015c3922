package dev.tosval.pipeline.internal.proof;

import dev.tosval.core.internal.crypto.Kernels;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The work that the apply thread hands to the verifiers, oldest first. Thread-safe. */
public final class ProofQueue {
    // In units of a statement's size: about 40 and 300 Unos of one entry. A batch has a fixed cost of about 15 Unos.
    static final int MIN_BATCH = 1_600;
    private static final int MAX_BATCH = 12_000;

    private final Kernels kernels;
    private final int verifiers;
    private final Runnable wakeVerifier;
    private final Queue<Task> tasks = new ConcurrentLinkedQueue<>();

    record Task(Consumer<ProofWorker> work, CompletableFuture<Void> done) {}

    /** Takes the number of threads that verify, and a way to wake one of them. */
    public ProofQueue(Kernels kernels, int verifiers, Runnable wakeVerifier) {
        this.kernels = kernels;
        this.verifiers = verifiers;
        this.wakeVerifier = wakeVerifier;
    }

    /** Returns a worker for one thread. It costs nothing until it meets a privacy transaction. */
    public ProofWorker newWorker() {
        return new ProofWorker(this, kernels);
    }

    public boolean hasWork() {
        return !tasks.isEmpty();
    }

    /** Cuts the guesses into batches of about one size: one for each verifier, where that leaves them worthwhile. */
    void addInBatches(List<Guess> guesses) {
        long total = 0;
        for (Guess guess : guesses) {
            total += guess.statement().size();
        }
        long batches = Math.max(Math.clamp(total / MIN_BATCH, 1, verifiers), Math.ceilDiv(total, MAX_BATCH));
        int from = 0;
        long size = 0;
        for (int i = 0; i < guesses.size(); i++) {
            size += guesses.get(i).statement().size();
            if (size * batches >= total || i == guesses.size() - 1) {
                List<Guess> batch = guesses.subList(from, i + 1);
                CompletableFuture<Void> done = add(worker -> worker.check(batch));
                batch.forEach(guess -> guess.done = done);
                from = i + 1;
                size = 0;
            }
        }
    }

    CompletableFuture<Void> add(Consumer<ProofWorker> work) {
        Task task = new Task(work, new CompletableFuture<>());
        tasks.add(task);
        wakeVerifier.run();
        return task.done;
    }

    @Nullable
    Task take() {
        Task task = tasks.poll();
        if (task != null && hasWork()) {
            wakeVerifier.run();
        }
        return task;
    }
}
