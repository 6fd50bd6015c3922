package dev.tosval.pipeline.internal.ring;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Every reply that is still owed, in the order of the requests. They go out on a thread of their own, so that no caller's
 * code runs on a stage's. Since that thread knows of them from the start, it can fail them whatever becomes of the stages.
 */
final class Replies {
    private static final long RETRY_NANOS = 10_000_000;

    private final Health health;
    private final Queue<Reply<?>> owed = new ConcurrentLinkedQueue<>();
    private final Doorbell bell = new Doorbell(0);
    private final BooleanSupplier ready = this::isReady;

    private volatile long durableWrites;

    /** Whether a sync failed, after which no more writes become durable. */
    private volatile boolean lost;

    /** Whether the stages have stopped, so that what is undecided stays so. */
    private volatile boolean abandoned;

    private volatile boolean closed;

    Replies(Health health) {
        this.health = health;
    }

    /** Called under the input stage's lock. */
    void expect(Reply<?> reply) {
        owed.add(reply);
        if (abandoned) {
            bell.ring();
        }
    }

    /** Called once the reply has its value or its refusal. */
    void decide(Reply<?> reply, long awaitedWrites) {
        reply.awaitedWrites = awaitedWrites;
        if (lost || awaitedWrites <= durableWrites) {
            bell.ring();
        }
    }

    void durable(long writes) {
        durableWrites = writes;
        bell.ring();
    }

    void lost() {
        lost = true;
        bell.ring();
    }

    /** Fails every reply that cannot be given now, and every later one. */
    void abandon() {
        abandoned = true;
        bell.ring();
    }

    /** Lets {@link #giveUntilClosed} return once nothing is owed. */
    void close() {
        closed = true;
        abandon();
    }

    void giveUntilClosed() {
        while (!(closed && owed.isEmpty())) {
            try {
                bell.await(ready);
                giveFirst();
            } catch (Throwable e) {
                health.fail(e); // no memory, most likely, and this is the one thread that must go on
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }

    private boolean isReady() {
        Reply<?> first = owed.peek();
        if (first == null) {
            return closed;
        }
        long awaited = first.awaitedWrites;
        return abandoned || awaited <= durableWrites || (lost && awaited != Reply.UNDECIDED);
    }

    private void giveFirst() {
        Reply<?> first = owed.peek();
        if (first == null) {
            return;
        }
        if (first.awaitedWrites <= durableWrites) {
            first.give();
        } else {
            first.future.completeExceptionally(health.reason());
        }
        owed.poll();
    }
}
