package dev.tosval.pipeline.mempool;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;

/** A transaction that was admitted to a {@link Mempool}. Any thread may read it, also after it has left. */
public interface PooledTransaction {
    /** Returns the transaction's hash. */
    Bytes32 hash();

    /** Returns the account that sends it. */
    Bytes32 source();

    /** Returns its nonce. */
    long nonce();

    /** Returns its fee, in units. */
    long fee();

    /** Returns the size in bytes that limits and fees go by. */
    int size();

    /** Returns the role of the key that signed it. */
    SignerRole signer();

    /** Returns the session key's id if one signed, and otherwise 0. */
    long keyId();

    /** Returns when it was admitted, in milliseconds since 1970. That is for display: the pool never goes by the clock. */
    long admittedAtMillis();

    /** Returns a copy of its wire bytes. */
    byte[] bytes();
}
