/** Measures verify against replay, on the same blocks. */
@NullMarked
package dev.tosval.bench.ledger;

import org.jspecify.annotations.NullMarked;
