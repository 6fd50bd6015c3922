package dev.tosval.core.store;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Holds the state as opaque records. A host may implement it over its own database, and check that with {@code
 * StateStoreContract}.
 *
 * <p><b>Threads.</b> {@link #read} and {@link #scan} may be called by many threads at once, also during {@link #sync},
 * but never during {@link #load}, {@link #commit} or {@link #undo}. Those three and {@code sync} are called by one
 * thread at a time. The caller orders all this, so a store needs no locks of its own. One that has them says
 * so with {@link #allowsReadsDuringWrites}.
 *
 * <p><b>Buffers.</b> Keys, values and lists belong to the caller, who reuses them once a call returns.
 *
 * <p><b>Crashes.</b> A durable store opens in the state it had at some call of {@code sync}: the last whose future
 * completed, or a later one. A failure is a {@link StoreException}.
 */
public interface StateStore extends RecordSource, AutoCloseable {
    /** How many blocks our stores can undo unless told otherwise. */
    int DEFAULT_UNDO_DEPTH = 128;

    /** Visits every record of one table, in any order. The visitor may call {@link #read}. */
    void scan(int table, RecordVisitor visitor);

    /**
     * Splits a {@link #scan} into parts that threads may run side by side. Together they visit every record once. They
     * hold until the next write.
     */
    default List<Consumer<RecordVisitor>> scanInParts(int table) {
        return List.of(visitor -> scan(table, visitor));
    }

    /** Hears that these keys are about to be read; their values mean nothing. It counts as a read, and may do nothing. */
    default void prefetch(RecordList keys) {}

    /**
     * Returns whether {@link #read} and {@link #prefetch}, though not {@link #scan}, may also be called during {@link
     * #load}, {@link #commit} and {@link #undo}. Such a read gives a whole value that its key had at some moment of the
     * call, so two reads may see different sides of one commit. The answer never changes.
     */
    default boolean allowsReadsDuringWrites() {
        return false;
    }

    /** Writes part of a starting state. It cannot be undone, and no earlier commit can be undone after it. */
    void load(RecordList records);

    /**
     * Writes the changes of one block, which reads see from now on.
     *
     * @param changes the new values; no key repeats
     * @param undo the same keys in any order, with the values they had, for {@link #undo} to write back
     */
    void commit(RecordList changes, RecordList undo);

    /** Returns how many of the latest commits can be undone. */
    int undoDepth();

    /**
     * Takes back the latest commit that is not yet undone.
     *
     * @throws IllegalStateException if {@link #undoDepth()} is 0
     */
    void undo();

    /** Starts making everything written so far durable. The futures complete in order, on any thread. */
    CompletableFuture<Void> sync();

    /** Syncs, waits for that, and frees the store. */
    @Override
    void close();
}
