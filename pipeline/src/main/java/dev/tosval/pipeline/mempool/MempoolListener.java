package dev.tosval.pipeline.mempool;

/**
 * Hears of every change to a {@link Mempool}, in order.
 *
 * <p>It runs under the pool's lock, on the thread of some call to the pool, so it must be quick and must not call the pool
 * or the validator. What a block or a rollback changes is heard at the next such call. An exception goes to that thread's
 * uncaught exception handler, and the pool goes on.
 */
public interface MempoolListener {
    /** Why a transaction left the pool. */
    enum Removal {
        /** A committed block holds it. */
        INCLUDED,
        /** Another took its nonce, or the owner's took an earlier one. */
        REPLACED,
        /** The pool was full, and it made room. */
        EVICTED,
        /** It would no longer be accepted. */
        INVALID
    }

    /** Hears that a transaction was admitted, or put back after a rollback. */
    default void onAdmitted(PooledTransaction transaction) {}

    /** Hears that a transaction left. */
    default void onRemoved(PooledTransaction transaction, Removal why) {}
}
