/**
 * The proofs of Shield, Uno and Unshield transactions. Each proof's class turns its bytes into equations, which are tested
 * one by one or in a weighted batch.
 *
 * <p>In formulas G and H are the two generators, P is the source's key and Q a destination. An amount v under P is the
 * ciphertext (v G + r H, r P) for a secret r: a commitment and a handle.
 */
@NullMarked
package dev.tosval.core.internal.proof;

import org.jspecify.annotations.NullMarked;
