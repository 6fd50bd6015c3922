/**
 * Checks privacy proofs in batches, on the verifiers' threads.
 *
 * <p>A proof is about its source's ciphertext, which transactions still in the ring will change. So the apply thread
 * forecasts that ciphertext, and verifiers find facts of the form "given this ciphertext, the answer is that", which cannot
 * go stale. A fact about another ciphertext than the rules ask about is thrown away, and costs only time.
 */
@NullMarked
package dev.tosval.pipeline.internal.proof;

import org.jspecify.annotations.NullMarked;
