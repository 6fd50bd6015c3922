package dev.tosval.pipeline.internal.ring;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import java.util.function.BooleanSupplier;

/**
 * The ring buffer and the sequences that hand each slot from stage to stage.
 *
 * <pre>
 * claim, publish       takeToVerify, verified      nextToApply, applied
 * decode (one lock) -> verifiers (in any order) -> apply (one thread, in order)
 * </pre>
 */
final class Ring {
    static final long NONE = -1;

    private final RingBuffer<Run> buffer;

    /** The last slot that a verifier has taken. Whichever verifier is free moves it, so a slow run holds up no other. */
    private final Sequence taken = new Sequence();

    /** The last slot applied. Moved by the apply thread; it gates the decode stage. */
    private final Sequence applied = new Sequence();

    private final BooleanSupplier hasRoom;
    final Doorbell decodeBell;
    final Doorbell verifyBell;
    final Doorbell applyBell;

    Ring(int slots, long spinNanos) {
        // Multi-producer only because the decode stage's lock passes between threads. No stage waits on a barrier.
        buffer = RingBuffer.createMultiProducer(Run::new, slots, new BusySpinWaitStrategy());
        buffer.addGatingSequences(applied);
        hasRoom = () -> buffer.hasAvailableCapacity(1);
        decodeBell = new Doorbell(spinNanos);
        verifyBell = new Doorbell(spinNanos);
        applyBell = new Doorbell(spinNanos);
    }

    Run run(long sequence) {
        return buffer.get(sequence);
    }

    /** Waits for a free slot. This is the back-pressure. */
    long claim() {
        decodeBell.await(hasRoom);
        return buffer.next();
    }

    void publish(long sequence) {
        buffer.publish(sequence);
        wakeWorkers();
    }

    /** The apply thread may be a verifier too. */
    void wakeWorkers() {
        verifyBell.ring();
        applyBell.ring();
    }

    boolean hasRunToVerify() {
        return buffer.isAvailable(taken.get() + 1);
    }

    /** Returns the next published slot, now the caller's alone, or {@link #NONE}. */
    long takeToVerify() {
        for (long last = taken.get(); buffer.isAvailable(last + 1); last = taken.get()) {
            if (taken.compareAndSet(last, last + 1)) {
                return last + 1;
            }
        }
        return NONE;
    }

    void verified(long sequence) {
        run(sequence).verifiedSequence = sequence;
        applyBell.ring();
    }

    /** Returns the next slot in order if it is verified, or {@link #NONE}. */
    long nextToApply() {
        long next = applied.get() + 1;
        return run(next).verifiedSequence == next ? next : NONE;
    }

    void applied(long sequence) {
        applied.set(sequence);
        decodeBell.ring();
    }

    long lastApplied() {
        return applied.get();
    }

    /** Returns how many slots are claimed and not yet applied. */
    int depth() {
        long last = applied.get();
        return (int) Math.min(buffer.getCursor() - last, capacity());
    }

    int capacity() {
        return buffer.getBufferSize();
    }
}
