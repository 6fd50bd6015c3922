package dev.tosval.core.internal.crypto;

import dev.tosval.core.internal.crypto.hash.HashDrills;
import dev.tosval.core.internal.crypto.lanes.LaneDrills;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Has C2 compile the vector code, once in a JVM, and then runs the {@link SelfTest}. Until it is compiled that code boxes
 * every vector and is some fifty times slower than the scalar code. So the sign that a drill has done its job is that it
 * stops allocating.
 */
final class WarmUp {
    /** The calls of each drill in a pass. HotSpot queues a method for C2 after about 5,000. */
    private static final int CALLS = 128;

    // The passes that reach that count, with the flags of docs/kernel.md and without.
    private static final int PASSES_WITH_FLAGS = 12;
    private static final int PASSES_WITHOUT_FLAGS = 128;

    /** Between those passes, to leave the processor to the compiler. */
    private static final int SHORT_PAUSE_MILLIS = 3;

    /** Between later ones, which only look. HotSpot drops a method from its queue after 50 ms without a call. */
    private static final int LONG_PAUSE_MILLIS = 30;

    /** In pauses alone: many times what compiling needs on a busy machine. */
    private static final int MAX_MILLIS = 30_000;

    /** Where allocation cannot be watched, as on a virtual thread, trust this much pausing. */
    private static final int BLIND_MILLIS = 2_000;

    private static final int MAX_JOIN_SECONDS = 5;

    private enum Outcome {
        PENDING,
        READY,
        NEVER_COMPILED,
        UNLINKED,
        WRONG
    }

    private static final ReentrantLock RUNNING = new ReentrantLock();
    private static volatile Outcome outcome = Outcome.PENDING;

    private final LongSupplier allocated = Platform.allocationCounter();
    private final BooleanSupplier abandoned;

    private WarmUp(BooleanSupplier abandoned) {
        this.abandoned = abandoned;
    }

    static boolean succeeded() {
        return outcome == Outcome.READY;
    }

    /** Says why the vector code proved unfit, if it did. */
    static Optional<String> failure() {
        return switch (outcome) {
            case PENDING, READY -> Optional.empty();
            case NEVER_COMPILED -> Optional.of("the JVM did not compile the vector kernel to vector instructions");
            case UNLINKED -> Optional.of("the vector kernel could not be loaded; it needs --enable-native-access");
            case WRONG -> Optional.of("the vector kernel failed its self-test on this JVM and CPU");
        };
    }

    /** Warms up unless that has been done. If abandoned or interrupted, it leaves the job to the next caller. */
    static void ensure(BooleanSupplier abandoned) {
        RUNNING.lock();
        try {
            if (outcome == Outcome.PENDING) {
                outcome = new WarmUp(abandoned).run();
            }
        } catch (LinkageError denied) {
            outcome = Outcome.UNLINKED;
        } finally {
            RUNNING.unlock();
        }
    }

    /** Waits a few seconds at most for a warm-up that another thread is running, and returns whether there was one. */
    static boolean join() {
        if (!RUNNING.isLocked()) {
            return false;
        }
        try {
            if (RUNNING.tryLock(MAX_JOIN_SECONDS, TimeUnit.SECONDS)) {
                RUNNING.unlock();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return true;
    }

    private Outcome run() {
        List<Runnable> drills = new ArrayList<>(LaneDrills.create());
        drills.addAll(HashDrills.create());
        int quickPasses = Platform.compilesVectorCodeEarly() ? PASSES_WITH_FLAGS : PASSES_WITHOUT_FLAGS;
        for (int pass = 0, pausedMillis = 0; !drills.isEmpty(); pass++) {
            if (abandoned.getAsBoolean() || Thread.currentThread().isInterrupted()) {
                return Outcome.PENDING;
            }
            if (pausedMillis >= BLIND_MILLIS && allocated.getAsLong() < 0) {
                break;
            }
            if (pausedMillis >= MAX_MILLIS) {
                return Outcome.NEVER_COMPILED;
            }
            drills.removeIf(this::runsWithoutAllocating);
            int pause = drills.isEmpty() ? 0 : pass < quickPasses ? SHORT_PAUSE_MILLIS : LONG_PAUSE_MILLIS;
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
            pausedMillis += pause;
        }
        return SelfTest.passes() ? Outcome.READY : Outcome.WRONG;
    }

    private boolean runsWithoutAllocating(Runnable drill) {
        long before = allocated.getAsLong();
        for (int i = 0; i < CALLS; i++) {
            drill.run();
        }
        return before >= 0 && allocated.getAsLong() == before;
    }
}
