/** Runs test vectors. */
@NullMarked
package dev.tosval.history.internal.conformance;

import org.jspecify.annotations.NullMarked;
