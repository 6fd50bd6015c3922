package dev.tosval.pipeline.mempool;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;

/**
 * Transactions waiting for a block. Each is judged as if it followed those already admitted in the next block, and all
 * are judged again whenever the tip has moved: those that were included, or whose key was revoked, drop out. Their
 * signatures are not verified again, here or in their block.
 *
 * <p>Thread-safe. Arrays are copied in and out.
 */
public interface Mempool {
    /**
     * Judges one transaction and keeps it if it is accepted. A full pool gives the verdict {@code NoRoom}.
     *
     * <p>The likely keys are tried at once. A search of all of an account's keys waits its turn, and searches that find
     * nobody get half of one core at most; so bad signatures can delay a signer that was not guessed, but never refuse it.
     */
    TransactionResult admit(byte[] transaction);

    /** Admits as above, trying session key {@code keyId} first. A signer that names its key never waits. */
    TransactionResult admit(byte[] transaction, long keyId);

    /** Returns what {@link #admit} would, and keeps nothing. */
    TransactionResult dryRun(byte[] transaction);

    /** Returns whether the transaction with this hash is in the pool. */
    boolean contains(Bytes32 hash);

    /** Returns how many transactions are in the pool. */
    int size();

    /** Returns the pool in the order of admission, as candidates for the block after the tip. */
    Block candidates();
}
