package dev.tosval.core.block;

/** What a transaction that is not accepted does to its block. */
public enum BlockMode {
    /** It rejects the whole block, and the state stays as it was. */
    ATOMIC,
    /** It is dropped: no nonce is used and no fee is paid. */
    FILTER
}
