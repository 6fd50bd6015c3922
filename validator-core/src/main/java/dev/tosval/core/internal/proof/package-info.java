/**
 * The proofs of Shield, Uno and Unshield transactions. Each proof's class turns its bytes into {@link
 * dev.tosval.core.internal.proof.Equation}s, which are tested one by one or in a weighted batch. One-letter names are
 * those of docs/privacy.md.
 */
@NullMarked
package dev.tosval.core.internal.proof;

import org.jspecify.annotations.NullMarked;
