package dev.tosval.core.internal.proof;

/**
 * Answers the rules' question about one transaction's proofs. The answer depends on the transaction's bytes and on one
 * ciphertext alone, so it may have been worked out earlier, on another thread.
 */
public interface Proofs {
    /** Checks every proof against the source's current ciphertext, which a Shield ignores. */
    ProofCheck check(Ciphertext old);
}
