package dev.tosval.core.internal.noderules;

/** What became of a transaction that a ledger's block lists. */
public enum Fate {
    /** Its bytes do not decode. */
    UNDECODABLE,
    /** Its source does not exist, or its nonce is not the next. Nothing else was checked. */
    SKIPPED,
    /** Its payload is one that the node never lets in, so it has no defined effect. Nothing changed. */
    MALFORMED,
    /** It calls or deploys a contract. Its signer was checked and its nonce used, and nothing else. */
    UNSUPPORTED,
    /** The source's figures did not cover it. It used no nonce and paid no fee. */
    UNFUNDED,
    /** It failed once its nonce, its fee and its amounts were taken. */
    FAILED,
    /** It ran to its end. */
    EXECUTED
}
