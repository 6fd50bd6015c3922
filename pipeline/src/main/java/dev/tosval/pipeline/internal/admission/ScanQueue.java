package dev.tosval.pipeline.internal.admission;

import dev.tosval.core.bytes.Bytes32;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Rations searches of all of an account's keys, which anybody can cause with a bad signature. A real signer cannot be told
 * from such a sender beforehand, so nobody is refused: searches run one at a time, accounts take turns, and one that found
 * nobody is followed by a rest as long as itself. Thread-safe.
 */
final class ScanQueue {
    private static final int ACCOUNT_QUEUES = 64;

    /** Time that may be wasted before any rest is due, so that the odd mistake delays nobody. */
    private static final long BURST_NANOS = 100_000_000;

    private final Lock turn = new ReentrantLock(true);
    private final List<Lock> accountQueues = Stream.<Lock>generate(() -> new ReentrantLock(true))
            .limit(ACCOUNT_QUEUES)
            .toList();
    private final LongSupplier clock;
    private final LongConsumer sleep;

    /** Guarded by {@link #turn}. */
    private long restUntil;

    ScanQueue() {
        this(System::nanoTime, LockSupport::parkNanos);
    }

    ScanQueue(LongSupplier clock, LongConsumer sleep) {
        this.clock = clock;
        this.sleep = sleep;
        restUntil = clock.getAsLong() - BURST_NANOS;
    }

    /** Runs {@code scan}, which returns whether it found the signer. */
    void run(Bytes32 account, BooleanSupplier scan) {
        Lock accountQueue = accountQueues.get(Math.floorMod(account.hashCode(), ACCOUNT_QUEUES));
        accountQueue.lock();
        try {
            takeTurn(scan);
        } finally {
            accountQueue.unlock();
        }
    }

    private void takeTurn(BooleanSupplier scan) {
        turn.lock();
        try {
            long rest = restUntil - clock.getAsLong();
            if (rest > 0) {
                sleep.accept(rest);
            }
            long start = clock.getAsLong();
            if (!scan.getAsBoolean()) {
                long from = start - Math.min(start - restUntil, BURST_NANOS);
                restUntil = from + 2 * (clock.getAsLong() - start);
            }
        } finally {
            turn.unlock();
        }
    }
}
