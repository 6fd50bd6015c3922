package dev.tosval.core.internal.rules;

/** Why transactions are being judged. Consensus gives the same verdict for each. */
public enum Purpose {
    /** A block that is committed if valid. */
    APPLY,
    /** A block that is dropped afterwards. */
    CHECK,
    /** Candidates for a new block. */
    BUILD,
    /** A single transaction, for the mempool. */
    ADMIT,
    /** A single transaction, judged as for the mempool and then forgotten. */
    DRY_RUN;

    /** Returns whether a valid transaction may be turned away. */
    public boolean mayRefuse() {
        return this != APPLY && this != CHECK;
    }
}
