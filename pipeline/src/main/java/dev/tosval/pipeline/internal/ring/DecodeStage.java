package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.pipeline.internal.signer.Announcements;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Copies blocks into the ring and decodes them there. It runs on the submitting thread, while the bytes are still in its
 * cache, and under one lock, which gives blocks their order.
 *
 * <p>A run is published when it is full, or when a worker has nothing else to do. So a busy pipeline gets full batches
 * and a lone transaction waits for nothing, with no timer.
 */
final class DecodeStage {
    private final Ring ring;
    private final Health health;
    private final Counters counters;
    private final ReentrantLock lock = new ReentrantLock();

    // Guarded by the lock.
    private final TransactionDecoder decoder;
    private final Announcements announcements = new Announcements();
    private long openSequence = Ring.NONE;
    private long waitedNanos;
    private boolean closed;

    /** Whether a partly filled run is lying there while no block is being added. */
    private volatile boolean paused;

    DecodeStage(Ring ring, TransactionDecoder decoder, Health health, Counters counters) {
        this.ring = ring;
        this.decoder = decoder;
        this.health = health;
        this.counters = counters;
    }

    void add(Block block, Purpose purpose, @Nullable CompletableFuture<BlockResult> reply) {
        enter();
        try {
            long start = System.nanoTime();
            waitedNanos = 0;
            copy(block, purpose, reply);
            counters.decodeNanos.add(System.nanoTime() - start - waitedNanos);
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
            Span span = addSpan();
            span.reply = null;
            span.task = task;
            closed = closes;
            publishOpenRun();
        } finally {
            leave();
        }
    }

    private void copy(Block block, Purpose purpose, @Nullable CompletableFuture<BlockResult> reply) {
        Span span = addBlockSpan(true);
        span.header.set(block);
        span.purpose = purpose;
        span.reply = reply;
        Run run = ring.run(openSequence);
        for (int i = 0; i < block.size(); i++) {
            int length = block.length(i);
            if (!run.hasRoomFor(length)) {
                publishOpenRun();
                span = addBlockSpan(false);
                run = ring.run(openSequence);
            }
            announcements.pass(run.add(block.bytes(), block.offset(i), length, decoder), openSequence);
        }
        span.endsBlock = true;
    }

    private Span addBlockSpan(boolean startsBlock) {
        Span span = addSpan();
        span.startsBlock = startsBlock;
        span.endsBlock = false;
        span.reply = null;
        span.task = null;
        return span;
    }

    private Span addSpan() {
        if (openSequence != Ring.NONE && !ring.run(openSequence).hasRoomForSpan()) {
            publishOpenRun();
        }
        if (openSequence == Ring.NONE) {
            long start = System.nanoTime();
            openSequence = ring.claim();
            waitedNanos += System.nanoTime() - start;
            ring.run(openSequence).clear();
            announcements.retire(ring.lastApplied());
        }
        return ring.run(openSequence).addSpan();
    }

    private void publishOpenRun() {
        ring.publish(openSequence);
        openSequence = Ring.NONE;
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
        paused = openSequence != Ring.NONE;
        lock.unlock();
        ring.wakeWorkers();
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
