package dev.tosval.pipeline.internal.admission;

import dev.tosval.pipeline.internal.shared.SharedStore;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The pool's lock. Whoever takes it finds the pool judged against the store's tip, which then stands still. Catching up
 * only when somebody asks keeps that work off the apply thread.
 */
final class Tip {
    private static final long NO_VERSION = -1;

    /** The lock is held for microseconds, which is less than it takes to sleep and be woken. */
    private static final int SPINS = 256;

    private final SharedStore store;
    private final AppliedBlocks applied;
    private final Contents contents;
    private final Reverifier reverifier;
    private final Lock lock = new ReentrantLock();

    // Guarded by the lock.
    private final List<Evidence> undone = new ArrayList<>();
    private long storeVersion = NO_VERSION;
    private boolean behind;

    Tip(SharedStore store, AppliedBlocks applied, Contents contents, Reverifier reverifier) {
        this.store = store;
        this.applied = applied;
        this.contents = contents;
        this.reverifier = reverifier;
        applied.startKeeping();
    }

    void run(Runnable action) {
        get(() -> {
            action.run();
            return this;
        });
    }

    @SuppressWarnings("NullAway") // a null is returned only if the action did
    <T extends @Nullable Object> T get(Supplier<T> action) {
        acquire();
        try {
            while (true) {
                T result = store.read(() -> catchUp() ? action.get() : null);
                if (!behind) {
                    return result;
                }
                undone.addAll(0, reverifier.verify(applied.takeUndone())); // slow, so commits may go on meanwhile
            }
        } catch (RuntimeException | Error e) {
            storeVersion = NO_VERSION; // the pending block is in doubt
            throw e;
        } finally {
            lock.unlock();
        }
    }

    void forgetUndone() {
        applied.takeUndone();
    }

    private void acquire() {
        for (int i = 0; i < SPINS; i++) {
            if (lock.tryLock()) {
                return;
            }
            Thread.onSpinWait();
        }
        lock.lock();
    }

    /** Returns false if a rollback's transactions must be fetched first, since the pooled ones may follow them. */
    private boolean catchUp() {
        behind = applied.hasUndone();
        if (!behind && storeVersion != store.version()) {
            contents.moveToTip(applied, undone);
            undone.clear();
            storeVersion = store.version();
        }
        return !behind;
    }
}
