package dev.tosval.pipeline.internal.ring;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The one place where stages are joined and given their threads. {@link Crew} says how many there are of each.
 *
 * <pre>
 * stage    1 input      2 verify     3 apply      4 seal       5 hash     6 commit    7 sync        8 reply
 * thread   the caller   verify-N     apply,       verify-N     hash       commit      the store's   reply
 *                                    lane-N
 * </pre>
 *
 * With fewer threads the commit thread also hashes. With fewer still the apply thread takes each block through stages 4 to
 * 6 as it ends, and with the fewest it verifies as well.
 *
 * <p>What a block's own work throws travels with the block. Anything else that escapes a thread, such as running out of
 * memory between two blocks, stops the ring and fails every reply, so that nobody waits for a thread that is gone.
 */
final class Wiring {
    private final Shared shared;
    private final Ring ring;
    private final Crew crew;
    private final Replies replies;
    private final ApplyStage applyStage;
    private final SealStage sealStage;
    private final HashStage hashStage;
    private final CommitStage commitStage;
    private final SyncStage syncStage;
    private final Runnable withCommit;
    private final List<Thread> stageThreads = new ArrayList<>();
    private final Thread applyThread;
    private final Thread listenerThread;
    private final Thread replyThread;

    /**
     * With more verifiers than cores, they take turns. The system would share the cores equally among all that can run, and
     * so starve the JIT and the stages that the verifiers wait for.
     */
    private final @Nullable Semaphore turns;

    /** Verifiers outlast the apply thread, which may be waiting for one to check a proof. */
    private volatile boolean applyEnded;

    Wiring(Shared shared, InputStage input, Replies replies) {
        this.shared = shared;
        this.replies = replies;
        ring = shared.ring;
        crew = shared.settings.crew();
        applyStage = new ApplyStage(shared);
        sealStage = new SealStage(shared);
        hashStage = new HashStage(shared);
        syncStage = new SyncStage(shared, replies);
        commitStage = new CommitStage(shared, hashStage, syncStage);
        int cores = Runtime.getRuntime().availableProcessors();
        turns = crew.verifiers() > cores ? new Semaphore(cores, true) : null;
        withCommit = applyStage::committed;

        VerifyStage spareTime = crew.applyVerifies() ? new VerifyStage(shared, input) : null;
        applyThread = addThread("apply", () -> applyUntilStopped(spareTime));
        listenerThread = crew.commitsApart() ? addThread("commit", this::commitUntilStopped) : applyThread;
        if (crew.hashesApart()) {
            addThread("hash", this::hashUntilStopped);
        }
        for (int i = 0; i < crew.lanes(); i++) {
            int lane = i;
            addThread("lane-" + (i + 1), () -> applyStage.lanes().serveUntilStopped(lane));
        }
        for (int i = 0; i < crew.verifiers(); i++) {
            VerifyStage verifier = new VerifyStage(shared, input);
            addThread("verify-" + (i + 1), () -> verifyUntilStopped(verifier));
        }
        replyThread = newThread("reply", replies::giveUntilClosed);
    }

    private void verifyUntilStopped(VerifyStage verifier) {
        BooleanSupplier ready = () -> applyEnded || verifier.hasWork();
        while (!applyEnded) {
            if (!workInTurn(verifier)) {
                ring.verifyBell.await(ready);
            }
        }
        ring.verifyBell.ring(); // wakes the next one to stop
    }

    private boolean workInTurn(VerifyStage verifier) {
        if (turns == null) {
            return verifier.work();
        }
        turns.acquireUninterruptibly();
        try {
            return verifier.work();
        } finally {
            turns.release();
        }
    }

    private void applyUntilStopped(@Nullable VerifyStage spareTime) {
        boolean commits = !crew.commitsApart();
        BooleanSupplier ready = () -> ring.isStopped()
                || applyStage.next() != Ring.NONE
                || (commits && isSyncDue())
                || (spareTime != null && spareTime.hasWork());
        try {
            while (!ring.isStopped()) {
                long sequence = applyStage.next();
                if (spareTime != null && isWorthVerifyingFirst(sequence)) {
                    spareTime.work();
                    continue;
                }
                if (sequence != Ring.NONE) {
                    apply(ring.run(sequence));
                }
                if (commits && isSyncDue()) {
                    syncStage.sync();
                }
                if (sequence == Ring.NONE && (spareTime == null || !spareTime.work())) {
                    ring.applyBell.await(ready);
                }
            }
        } finally {
            releaseHelpers();
        }
    }

    /** Proofs are checked in batches over all verified runs, and longer batches are cheaper. The ring's size ends the wait. */
    private boolean isWorthVerifyingFirst(long nextToApply) {
        return nextToApply != Ring.NONE && !ring.run(nextToApply).claims.isEmpty() && ring.hasRunToVerify();
    }

    private void apply(Run run) {
        long start = System.nanoTime();
        boolean needsSealing = false;
        applyStage.begin(run);
        for (int i = 0, from = 0; i < run.spanCount(); from = run.span(i++).end) {
            Span span = run.span(i);
            applyStage.apply(run, from, span);
            if (crew.commitsApart()) {
                applyStage.committed();
                needsSealing |= span.judged != null;
            } else {
                sealStage.seal(span);
                hashStage.hash(span);
                commitStage.conclude(span, withCommit);
                applyStage.concluded(run.sequence);
            }
        }
        run.claims.clear();
        if (crew.commitsApart()) {
            shared.counters.applyNanos.add(System.nanoTime() - start);
            ring.applied(run.sequence, needsSealing);
        } else {
            commitStage.count(run, System.nanoTime() - start);
            ring.appliedAndCommitted(run.sequence);
        }
    }

    private void hashUntilStopped() {
        BooleanSupplier ready = () -> ring.isStopped() || ring.nextToHash() != Ring.NONE;
        while (!ring.isStopped()) {
            hashNext();
            ring.hashBell.await(ready);
        }
    }

    private void hashNext() {
        long sequence = ring.nextToHash();
        if (sequence != Ring.NONE) {
            hashStage.hash(ring.run(sequence));
            ring.hashed(sequence);
        }
    }

    private void commitUntilStopped() {
        boolean hashes = !crew.hashesApart();
        BooleanSupplier ready = () ->
                ring.isStopped() || (hashes ? ring.nextToHash() : ring.nextToCommit()) != Ring.NONE || isSyncDue();
        while (!ring.isStopped()) {
            if (hashes) {
                hashNext();
            }
            long sequence = ring.nextToCommit();
            if (sequence != Ring.NONE) {
                commitStage.conclude(ring.run(sequence));
                ring.committed(sequence);
            }
            if (isSyncDue()) {
                syncStage.sync();
            }
            ring.commitBell.await(ready);
        }
    }

    private boolean isSyncDue() {
        return syncStage.isDue(ring.depth() == 0);
    }

    private Thread addThread(String role, Runnable loop) {
        stageThreads.add(newThread(role, () -> {
            try {
                loop.run();
            } catch (Throwable e) {
                collapse(e);
            }
        }));
        return stageThreads.getLast();
    }

    private static Thread newThread(String role, Runnable task) {
        return Thread.ofPlatform().name("tosval-" + role).daemon().unstarted(task);
    }

    /** Allocates nothing. */
    private void collapse(Throwable cause) {
        shared.health.fail(cause);
        ring.stop();
        applyStage.lanes().stop();
        replies.abandon();
    }

    private void releaseHelpers() {
        applyEnded = true;
        ring.verifyBell.ring();
        applyStage.lanes().stop();
    }

    void start() {
        try {
            replyThread.start();
            stageThreads.forEach(Thread::start);
        } catch (RuntimeException | Error e) {
            stop(); // the system has no more threads
            throw e;
        }
    }

    /** Ends the threads, and waits for them and for the replies that are under way. */
    void stop() {
        ring.stop();
        joinUninterruptibly(applyThread);
        releaseHelpers();
        stageThreads.forEach(Wiring::joinUninterruptibly);
        replies.close();
        joinUninterruptibly(replyThread);
    }

    /** Returns whether this thread is one on which a listener or a handler runs. */
    boolean isStageThread() {
        return Thread.currentThread().equals(applyThread)
                || Thread.currentThread().equals(listenerThread);
    }

    boolean isOwnThread() {
        return isStageThread() || Thread.currentThread().equals(replyThread);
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
}
