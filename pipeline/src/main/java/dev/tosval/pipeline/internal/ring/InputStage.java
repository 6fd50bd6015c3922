package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.pipeline.internal.signer.Announcements;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Copies blocks into the ring, and notes the keys that they announce. It runs on the submitting thread, under one lock,
 * which gives blocks their order.
 *
 * <p>A run is published when it is full, or when a worker has nothing else to do. So a busy pipeline gets full batches
 * and a lone transaction waits for nothing, with no timer.
 */
final class InputStage {
    private final Ring ring;
    private final Replies replies;
    private final Health health;
    private final Counters counters;
    private final ReentrantLock lock = new ReentrantLock();

    // Guarded by the lock.
    private final Announcements announcements;
    private @Nullable Run open;
    private long blockNumber;
    private long waitedNanos;
    private boolean closed;

    /** Whether a partly filled run is lying there while no block is being added. */
    private volatile boolean paused;

    InputStage(Shared shared, Replies replies) {
        this.replies = replies;
        ring = shared.ring;
        health = shared.health;
        counters = shared.counters;
        announcements = shared.announcements;
    }

    void add(Block block, Purpose purpose, @Nullable Reply<BlockResult> reply) {
        enter();
        try {
            long start = System.nanoTime();
            waitedNanos = 0;
            Span last = copy(block, purpose);
            if (reply != null) {
                replies.expect(reply);
            }
            last.reply = reply;
            last.endsBlock = true;
            counters.inputNanos.add(System.nanoTime() - start - waitedNanos);
        } catch (RuntimeException | Error e) {
            health.fail(e); // half a block is in the ring
            throw e;
        } finally {
            leave();
        }
    }

    /** Adds a task. After one that {@code closes} the stage, nothing more is taken. */
    void add(Span.Task task, boolean closes) {
        enter();
        try {
            closed = closes;
            Span span = runWithRoom().addSpan();
            replies.expect(task.reply());
            span.task = task;
            publishOpenRun();
        } catch (RuntimeException | Error e) {
            health.fail(e);
            throw e;
        } finally {
            leave();
        }
    }

    /** Closes the stage of a ring that has stopped, and so takes no task. */
    void close() {
        lock.lock();
        try {
            closed = true;
        } finally {
            lock.unlock();
        }
    }

    /** Returns the block's last span. */
    private Span copy(Block block, Purpose purpose) {
        Run run = runWithRoom();
        Span span = run.addSpan();
        span.header.set(block);
        span.purpose = purpose;
        span.blockSize = block.size();
        span.startsBlock = true;
        span.blockNumber = ++blockNumber;
        int copied = block.size() == 0 ? 0 : copy(block, 0, run);
        while (copied < block.size()) {
            publishOpenRun();
            run = runWithRoom();
            span = run.addSpan();
            span.blockNumber = blockNumber;
            copied += copy(block, copied, run);
        }
        return span;
    }

    private int copy(Block block, int first, Run run) {
        int firstInRun = run.transactionCount();
        int count = run.add(block, first);
        for (int i = 0; i < count; i++) {
            announcements.note(
                    block.bytes(),
                    block.offset(first + i),
                    block.length(first + i),
                    Run.position(run.sequence, firstInRun + i));
        }
        return count;
    }

    private Run runWithRoom() {
        if (open != null && !open.hasRoomForSpan()) {
            publishOpenRun();
        }
        if (open == null) {
            long start = System.nanoTime();
            long sequence = ring.claim();
            waitedNanos += System.nanoTime() - start;
            if (sequence == Ring.NONE) {
                health.throwIfFailed(); // only a failure stops the ring while this stage is open
            }
            open = ring.run(sequence);
            open.open(sequence);
            announcements.retire(Run.position(ring.lastApplied() + 1, 0));
        }
        return open;
    }

    private void publishOpenRun() {
        if (open != null) {
            ring.publish(open.sequence);
            open = null;
        }
    }

    private void enter() {
        lock.lock();
        if (closed) {
            lock.unlock();
            throw new IllegalStateException("the validator is closed");
        }
        paused = false;
    }

    private void leave() {
        paused = open != null;
        lock.unlock();
        ring.wakeVerifier();
    }

    boolean hasPausedRun() {
        return paused;
    }

    /** Called by a worker that is out of work. */
    void publishPausedRun() {
        if (!lock.tryLock()) {
            LockSupport.parkNanos(1); // its holder is about to clear the flag or to let go, and may need this core
            return;
        }
        try {
            if (paused) {
                paused = false;
                publishOpenRun();
            }
        } finally {
            lock.unlock();
        }
    }
}
