package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.pipeline.event.Statistics;
import dev.tosval.pipeline.internal.shared.SharedStore;
import dev.tosval.pipeline.internal.signer.Signing;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Wires the stages and runs their threads.
 *
 * <pre>
 * 1 decode      2 verify           3 apply and commit    4 sync                5 reply
 * the caller -> threads 1 to N-1 -> thread 0          -> the store's thread -> one more thread
 * </pre>
 *
 * With few threads, applying is too light a job for a core, so thread 0 verifies whenever it has nothing to apply.
 */
public final class Pipeline {
    private static final int MAX_THREADS_FOR_SHARING = 4;
    private static final int MIN_SLOTS = 16;
    private static final int SLOTS_PER_THREAD = 4;

    private final Health health = new Health();
    private final Counters counters = new Counters();
    private final Set<Thread> ownThreads = ConcurrentHashMap.newKeySet();
    private final List<Thread> workers = new ArrayList<>();
    private final Signing signing;
    private final Ring ring;
    private final DecodeStage decodeStage;
    private final SyncStage syncStage;
    private final ApplyStage applyStage;
    private volatile boolean stopping;

    public Pipeline(Settings settings, SharedStore store, Signing signing, List<RuleSet> ruleSets) {
        this.signing = signing;
        int slots = Math.max(MIN_SLOTS, Integer.highestOneBit(2 * SLOTS_PER_THREAD * settings.threads() - 1));
        ring = new Ring(slots, settings.spinNanos());
        decodeStage = new DecodeStage(ring, new TransactionDecoder(ruleSets), health, counters);
        syncStage = new SyncStage(
                store.store(), settings.listener(), health, ring.applyBell, task -> newThread("reply", task));
        applyStage = new ApplyStage(settings, store, signing, syncStage, health, counters);

        Supplier<VerifyStage> verifiers = () -> new VerifyStage(ring, decodeStage, store, signing, health, counters);
        VerifyStage spareTime = settings.threads() <= MAX_THREADS_FOR_SHARING ? verifiers.get() : null;
        workers.add(newThread("apply", () -> applyUntilStopped(spareTime)));
        for (int i = 1; i < settings.threads(); i++) {
            VerifyStage verifier = verifiers.get();
            workers.add(newThread("verify-" + i, () -> verifyUntilStopped(verifier)));
        }
        workers.forEach(Thread::start);
    }

    private Thread newThread(String role, Runnable task) {
        Thread thread = Thread.ofPlatform().name("tosval-" + role).daemon().unstarted(task);
        ownThreads.add(thread);
        return thread;
    }

    private void verifyUntilStopped(VerifyStage verifier) {
        BooleanSupplier ready = () -> stopping || verifier.hasWork();
        while (!stopping) {
            if (!verifier.work()) {
                ring.verifyBell.await(ready);
            }
        }
        ring.verifyBell.ring(); // wakes the next one to stop
    }

    private void applyUntilStopped(@Nullable VerifyStage spareTime) {
        BooleanSupplier ready = () -> stopping
                || ring.nextToApply() != Ring.NONE
                || isSyncDue()
                || (spareTime != null && spareTime.hasWork());
        while (!stopping) {
            long sequence = ring.nextToApply();
            if (sequence != Ring.NONE) {
                applyStage.apply(ring.run(sequence));
                ring.applied(sequence);
            }
            if (isSyncDue()) {
                syncStage.sync();
            }
            if (sequence == Ring.NONE && (spareTime == null || !spareTime.work())) {
                ring.applyBell.await(ready);
            }
        }
    }

    private boolean isSyncDue() {
        return syncStage.isDue(ring.depth() == 0);
    }

    public void add(Block block, Purpose purpose, @Nullable CompletableFuture<BlockResult> reply) {
        if (isWorker()) {
            throw new IllegalStateException("a listener or a handler may not submit: it would wait for itself");
        }
        health.throwIfFailed();
        decodeStage.add(block, purpose, reply);
    }

    public CompletableFuture<Void> rollBack(int blocks) {
        if (isWorker()) {
            throw new IllegalStateException("a listener or a handler may not roll back: it would wait for itself");
        }
        health.throwIfFailed();
        CompletableFuture<Void> done = new CompletableFuture<>();
        decodeStage.add(new Span.Task(blocks, done), false);
        return done;
    }

    public void flush() {
        drain(false);
        health.throwIfFailed();
    }

    /** Finishes what was submitted and stops the threads. Call it once. */
    public void close() {
        drain(true);
        stopping = true;
        ring.wakeWorkers();
        workers.forEach(Pipeline::joinUninterruptibly);
        syncStage.close();
        signing.close();
        health.throwIfFailedUnnoticed();
    }

    /** Refuses a wait that only the calling thread could end. */
    public void requireOutsideThread() {
        if (ownThreads.contains(Thread.currentThread())) {
            throw new IllegalStateException(
                    "a listener or a callback may not flush or close: it would wait for itself");
        }
    }

    private void drain(boolean closes) {
        requireOutsideThread();
        CompletableFuture<Void> done = new CompletableFuture<>();
        decodeStage.add(new Span.Task(0, done), closes);
        done.exceptionally(_ -> null).join(); // a failure is in health too
    }

    private boolean isWorker() {
        return Thread.currentThread().equals(workers.getFirst());
    }

    private static void joinUninterruptibly(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    public void halt() {
        health.halt();
    }

    public boolean isHalted() {
        return health.isHalted();
    }

    public Statistics statistics() {
        return new Statistics(
                counters.transactions.sum(),
                counters.runs.sum(),
                signing.verifications(),
                counters.fallbacks.sum(),
                signing.kernels().cacheHits(),
                signing.kernels().cacheMisses(),
                ring.depth(),
                ring.capacity(),
                counters.decodeNanos.sum(),
                counters.verifyNanos.sum(),
                counters.applyNanos.sum(),
                counters.commitNanos.sum());
    }
}
