/** Compares states and checks their invariants. */
@NullMarked
package dev.tosval.history.internal.inspect;

import org.jspecify.annotations.NullMarked;
