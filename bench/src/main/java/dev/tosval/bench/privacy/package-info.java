/** Privacy transactions, whose time is nearly all in their proofs. */
@NullMarked
package dev.tosval.bench.privacy;

import org.jspecify.annotations.NullMarked;
