package dev.tosval.pipeline.internal.ring;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The ring buffer and the sequences that hand each slot from stage to stage. Whoever hands a slot on rings the bell of
 * the stage that takes it.
 *
 * <pre>
 * claim       takeToVerify    nextToApply    takeToSeal     nextToHash    nextToCommit
 * publish  -> verified     -> applied     -> sealed      -> hashed     -> committed
 * one lock    any order       in order       any order      in order      in order
 * </pre>
 *
 * An apply thread that also commits goes straight from {@link #nextToApply} to {@link #appliedAndCommitted}.
 */
final class Ring {
    static final long NONE = -1;

    private final RingBuffer<Run> buffer;
    private final boolean applyVerifies;

    /** The last slot that a verifier has taken. Whichever verifier is free moves it, so a slow run holds up no other. */
    private final Sequence taken = new Sequence();

    // Each is the last slot that its stage has finished, and is moved by that stage's one thread.
    private final Sequence applied = new Sequence();
    private final Sequence hashed = new Sequence();
    private final Sequence committed = new Sequence();

    /** A queue and not a sequence, since most runs of large blocks end none. */
    private final Queue<Run> toSeal = new ConcurrentLinkedQueue<>();

    private final BooleanSupplier mayClaim;
    private volatile boolean stopped;

    final Doorbell inputBell;
    final Doorbell verifyBell;
    final Doorbell applyBell;
    final Doorbell hashBell;
    final Doorbell commitBell;

    Ring(Crew crew, long spinNanos) {
        // Multi-producer only because the input stage's lock passes between threads. No stage waits on a barrier.
        buffer = RingBuffer.createMultiProducer(Run::new, crew.slots(), new BusySpinWaitStrategy());
        buffer.addGatingSequences(committed);
        applyVerifies = crew.applyVerifies();
        mayClaim = () -> stopped || hasRoomForSeveral();
        inputBell = new Doorbell(spinNanos);
        verifyBell = new Doorbell(spinNanos);
        applyBell = new Doorbell(spinNanos);
        commitBell = crew.commitsApart() ? new Doorbell(spinNanos) : applyBell;
        hashBell = crew.hashesApart() ? new Doorbell(spinNanos) : commitBell;
    }

    Run run(long sequence) {
        return buffer.get(sequence);
    }

    /** Waits for a free slot, which is the back-pressure. Returns {@link #NONE} once the ring has stopped. */
    long claim() {
        if (!buffer.hasAvailableCapacity(1)) {
            inputBell.await(mayClaim);
        }
        return stopped ? NONE : buffer.next();
    }

    /** A submitter that found the ring full sleeps until a quarter is free, and is thus woken once for several runs. */
    private boolean hasRoomForSeveral() {
        return depth() <= 3 * capacity() / 4;
    }

    private void free(long sequence) {
        committed.setVolatile(sequence);
        if (hasRoomForSeveral()) {
            inputBell.ring();
        }
    }

    void publish(long sequence) {
        buffer.publish(sequence);
        wakeVerifier();
    }

    void wakeVerifier() {
        verifyBell.ring();
        if (applyVerifies) {
            applyBell.ring();
        }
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
        if (sequence == applied.get() + 1) { // otherwise the apply thread will look once it gets there
            applyBell.ring();
        }
    }

    boolean isVerified(long sequence) {
        return run(sequence).verifiedSequence == sequence;
    }

    /** Returns the next slot in order if it is verified, or {@link #NONE}. */
    long nextToApply() {
        long next = applied.get() + 1;
        return isVerified(next) ? next : NONE;
    }

    void applied(long sequence, boolean needsSealing) {
        applied.set(sequence);
        if (needsSealing) {
            toSeal.add(run(sequence));
            verifyBell.ring();
        } else {
            sealed(sequence);
        }
    }

    void appliedAndCommitted(long sequence) {
        applied.set(sequence);
        free(sequence);
    }

    boolean hasRunToSeal() {
        return !toSeal.isEmpty();
    }

    @Nullable
    Run takeToSeal() {
        return toSeal.poll();
    }

    void sealed(long sequence) {
        run(sequence).sealedSequence = sequence;
        hashBell.ring();
    }

    long nextToHash() {
        long next = hashed.get() + 1;
        return run(next).sealedSequence == next ? next : NONE;
    }

    void hashed(long sequence) {
        hashed.set(sequence);
        commitBell.ring();
    }

    long nextToCommit() {
        long next = committed.get() + 1;
        return next <= hashed.get() ? next : NONE;
    }

    void committed(long sequence) {
        free(sequence);
        if (nextToApply() != NONE) { // it may be waiting for a rollback, or be too far ahead
            applyBell.ring();
        }
    }

    long lastApplied() {
        return applied.get();
    }

    long lastCommitted() {
        return committed.get();
    }

    /** Ends the waits of the input stage and of the stages that go in order, whatever is left in the ring. */
    void stop() {
        stopped = true;
        inputBell.ring();
        applyBell.ring();
        hashBell.ring();
        commitBell.ring();
    }

    boolean isStopped() {
        return stopped;
    }

    /** Returns how many slots are claimed and not yet committed. */
    int depth() {
        long last = committed.get();
        return (int) Math.min(buffer.getCursor() - last, capacity());
    }

    int capacity() {
        return buffer.getBufferSize();
    }
}
