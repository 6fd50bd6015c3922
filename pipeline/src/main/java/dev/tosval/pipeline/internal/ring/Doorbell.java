package dev.tosval.pipeline.internal.ring;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/**
 * Where a stage waits for work. It spins for a set time and then sleeps, so one class serves two cores, where nothing
 * may spin, and sixty-four, where a wake-up costs more than a spin. Ringing is nearly free while nobody sleeps.
 *
 * <p>The Disruptor's own strategies spin whenever a stage waits behind another, and its producers always poll.
 * Agrona's idle strategies sleep for a time and cannot be woken, so an idle validator would either poll or answer late.
 */
final class Doorbell {
    private final long spinNanos;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition rung = lock.newCondition();
    private final AtomicInteger sleepers = new AtomicInteger();

    Doorbell(long spinNanos) {
        this.spinNanos = spinNanos;
    }

    /** Returns once {@code ready} holds. Whoever makes it hold must ring afterwards. */
    void await(BooleanSupplier ready) {
        long start = System.nanoTime();
        while (!ready.getAsBoolean()) {
            if (System.nanoTime() - start >= spinNanos) {
                sleep(ready);
                return;
            }
            Thread.onSpinWait();
        }
    }

    private void sleep(BooleanSupplier ready) {
        lock.lock();
        sleepers.incrementAndGet();
        try {
            while (!ready.getAsBoolean()) {
                rung.awaitUninterruptibly();
            }
        } finally {
            sleepers.decrementAndGet();
            lock.unlock();
        }
    }

    /** Wakes one sleeper. */
    void ring() {
        // Sequences are published with release stores, which could otherwise pass the read of the sleeper count.
        VarHandle.fullFence();
        if (sleepers.get() > 0) {
            lock.lock();
            try {
                rung.signal();
            } finally {
                lock.unlock();
            }
        }
    }
}
