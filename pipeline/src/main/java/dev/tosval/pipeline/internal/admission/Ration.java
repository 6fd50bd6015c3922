package dev.tosval.pipeline.internal.admission;

import dev.tosval.core.bytes.Bytes32;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Rations slow work that a sender can cause at no cost, such as a search of all of an account's keys for a bad signature.
 * An honest sender cannot be told from another beforehand, so nobody is refused: a few jobs run at once, accounts take
 * turns, and the jobs that count as waste get half of one core together. Thread-safe.
 */
final class Ration {
    private static final int ACCOUNT_QUEUES = 64;

    /** Time that may be wasted before any rest is due, so that the odd mistake delays nobody. */
    private static final long BURST_NANOS = 100_000_000;

    private final Semaphore turns;
    private final List<Semaphore> accountQueues;
    private final LongSupplier clock;
    private final LongConsumer sleep;

    /** Guarded by this. */
    private long restUntil;

    Ration(int atOnce) {
        this(atOnce, System::nanoTime, LockSupport::parkNanos);
    }

    Ration(int atOnce, LongSupplier clock, LongConsumer sleep) {
        this.clock = clock;
        this.sleep = sleep;
        turns = new Semaphore(atOnce, true);
        accountQueues = Stream.generate(() -> new Semaphore(atOnce, true))
                .limit(ACCOUNT_QUEUES)
                .toList();
        restUntil = clock.getAsLong() - BURST_NANOS;
    }

    /** Runs {@code job}, which returns false if its time counts as waste. */
    void run(Bytes32 account, BooleanSupplier job) {
        Semaphore accountQueue = accountQueues.get(Math.floorMod(account.hashCode(), ACCOUNT_QUEUES));
        accountQueue.acquireUninterruptibly();
        turns.acquireUninterruptibly();
        try {
            long rest = restDue();
            if (rest > 0) {
                sleep.accept(rest);
            }
            long start = clock.getAsLong();
            if (!job.getAsBoolean()) {
                wasted(start, clock.getAsLong() - start);
            }
        } finally {
            turns.release();
            accountQueue.release();
        }
    }

    private synchronized long restDue() {
        return restUntil - clock.getAsLong();
    }

    private synchronized void wasted(long start, long nanos) {
        restUntil = start - Math.min(start - restUntil, BURST_NANOS) + 2 * nanos;
    }
}
