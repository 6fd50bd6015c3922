package dev.tosval.history.internal.records.follow;

/** What became of a transaction that a ledger's block lists. */
public enum Ending {
    /** It ran to its end. */
    EXECUTED,
    /** It failed once its nonce, its fee and its amounts were taken. */
    FAILED,
    /** Its source could not pay, so it changed nothing. The source's next transaction may still run. */
    UNFUNDED,
    /** Its nonce was not the next, as when an earlier block executed it. */
    SKIPPED,
    /** It calls or deploys a contract. Only its signer was checked. */
    UNSUPPORTED,
    /** The node never lets such a payload in. */
    MALFORMED,
    UNDECODABLE
}
