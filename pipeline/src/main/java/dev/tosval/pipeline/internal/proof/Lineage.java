package dev.tosval.pipeline.internal.proof;

import java.util.concurrent.atomic.AtomicLong;

/**
 * What the guesses about one source have in common. Once a transaction fails, those with higher nonces will most likely
 * never reach their proofs, so verifiers pass them over. Thread-safe.
 */
final class Lineage {
    private final AtomicLong lowestFailedNonce = new AtomicLong(-1);

    void failedAt(long nonce) {
        lowestFailedNonce.accumulateAndGet(nonce, (a, b) -> Long.compareUnsigned(a, b) < 0 ? a : b);
    }

    /** Once false for a nonce, it stays so. */
    boolean reaches(long nonce) {
        return Long.compareUnsigned(nonce, lowestFailedNonce.get()) <= 0;
    }
}
