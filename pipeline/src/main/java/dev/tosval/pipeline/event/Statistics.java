package dev.tosval.pipeline.event;

/**
 * Counters since the validator opened. Stage times are elapsed time summed over threads, so they include any time that a
 * thread waited for a core.
 *
 * @param transactions how many went through the ring
 * @param runs how many ring slots they took
 * @param verifications signature checks against one key each, by every stage and by admission
 * @param fallbacks transactions for which the apply stage had to verify by itself
 * @param keyCacheHits checks that found the key's table in the cache
 * @param keyCacheMisses checks that did not
 * @param ringDepth slots now in use
 * @param ringCapacity slots in all
 * @param decodeNanos copying, on the submitting thread
 * @param verifyNanos decoding, hashing, guessing signers and verifying
 * @param applyNanos the rules, the commitment and the listener
 * @param commitNanos writing to the store
 */
public record Statistics(
        long transactions,
        long runs,
        long verifications,
        long fallbacks,
        long keyCacheHits,
        long keyCacheMisses,
        int ringDepth,
        int ringCapacity,
        long decodeNanos,
        long verifyNanos,
        long applyNanos,
        long commitNanos) {}
