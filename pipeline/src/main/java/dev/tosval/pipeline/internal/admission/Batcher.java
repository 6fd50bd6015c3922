package dev.tosval.pipeline.internal.admission;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Gathers the items of callers that arrive together, and has one of those callers work on them all. There is no thread of
 * its own, so a lone caller does its own work at once and waits for nobody. Thread-safe.
 *
 * <p>In a crowd, a caller first yields its core, so that the threads behind it can bring their items. It waits for nobody
 * beyond that: threads that share a core then come to share a batch, and the cores do not wait for each other.
 */
final class Batcher<T> {
    /** How often a caller yields before it starts a batch that is not full. */
    private static final int PATIENCE = 2;

    /** How often a caller yields before it sleeps. Being woken costs several times as much. */
    private static final int YIELDS = 5;

    /** The same while the batch has not started, when sleeping would leave a verifier idle until the caller is woken. */
    private static final int YIELDS_TO_START = 32;

    /** After so many batches in a row without company, callers stop yielding. */
    private static final int LONELY = 8;

    private final int worthwhile;
    private final int mostAtOnce;
    private final Consumer<List<T>> work;

    // Written under this, and read without it to see whether taking the lock could help.
    private Batch open = new Batch();
    private volatile int gathered;
    private volatile int running;
    private volatile int loneBatches = LONELY;

    private final class Batch {
        final List<T> items = new ArrayList<>();
        final List<Thread> sleepers = new ArrayList<>(0);
        volatile boolean taken;
        volatile boolean done;
    }

    /** If {@code work} throws, only the caller that ran it hears: the others find their items unfinished. */
    Batcher(int worthwhile, int mostAtOnce, Consumer<List<T>> work) {
        this.worthwhile = worthwhile;
        this.mostAtOnce = mostAtOnce;
        this.work = work;
    }

    /** Returns once the item has been worked on. */
    @SuppressWarnings("ThreadPriorityCheck") // only speed rests on the scheduler
    void submit(T item) {
        Batch batch = join(item);
        boolean interrupted = false;
        for (int waits = 0; !batch.done; waits++) {
            if (!batch.taken && mayStart(waits) && take(batch)) {
                run(batch);
            } else if (waits < (batch.taken ? YIELDS : YIELDS_TO_START)) {
                Thread.yield();
            } else if (lieDown(batch)) {
                LockSupport.park(this);
                interrupted |= Thread.interrupted();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized Batch join(T item) {
        open.items.add(item);
        gathered = open.items.size();
        return open;
    }

    private boolean mayStart(int waits) {
        return running < mostAtOnce && (gathered >= worthwhile || waits >= PATIENCE || loneBatches == LONELY);
    }

    private synchronized boolean take(Batch batch) {
        if (batch.taken || running == mostAtOnce) {
            return false;
        }
        batch.taken = true;
        loneBatches = running == 0 && gathered == 1 ? Math.min(loneBatches + 1, LONELY) : 0;
        running = running + 1;
        gathered = 0;
        open = new Batch();
        return true;
    }

    /** Returns false if nobody would wake the caller. */
    private synchronized boolean lieDown(Batch batch) {
        return !batch.done && (batch.taken || running == mostAtOnce) && batch.sleepers.add(Thread.currentThread());
    }

    private void run(Batch batch) {
        try {
            work.accept(batch.items);
        } finally {
            finish(batch).forEach(LockSupport::unpark); // outside the monitor, which the woken want at once
        }
    }

    /** Returns whom to wake: the batch's callers, and one to start the next batch. */
    private synchronized List<Thread> finish(Batch batch) {
        batch.done = true;
        running = running - 1;
        if (!open.sleepers.isEmpty()) {
            batch.sleepers.add(open.sleepers.removeLast());
        }
        return batch.sleepers;
    }
}
