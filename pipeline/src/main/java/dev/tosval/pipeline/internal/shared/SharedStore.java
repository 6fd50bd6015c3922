package dev.tosval.pipeline.internal.shared;

import dev.tosval.core.store.StateStore;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the store's promise to its readers: a block is written only while nobody reads. */
public final class SharedStore {
    private final StateStore store;
    private final ReadWriteLock lock = new ReentrantReadWriteLock();

    /** Guarded by the lock. */
    private long version;

    public SharedStore(StateStore store) {
        this.store = store;
    }

    /** Returns the store itself: for the thread that commits, or for use inside {@link #read}. */
    public StateStore store() {
        return store;
    }

    /** Runs {@code reader} between two blocks. */
    public <T extends @Nullable Object> T read(Supplier<T> reader) {
        beginRead();
        try {
            return reader.get();
        } finally {
            endRead();
        }
    }

    /** With {@link #endRead}, does as {@link #read} does for a caller that may not allocate. */
    public void beginRead() {
        lock.readLock().lock();
    }

    public void endRead() {
        lock.readLock().unlock();
    }

    /** Returns a number that changes with every write. Call it inside {@link #read}. */
    public long version() {
        return version;
    }

    public void beginWrite() {
        lock.writeLock().lock();
        version++;
    }

    public void endWrite() {
        lock.writeLock().unlock();
    }
}
