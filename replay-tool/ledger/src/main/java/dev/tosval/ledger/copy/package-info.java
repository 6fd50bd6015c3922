/** Writes a node's chain as a history. */
@NullMarked
package dev.tosval.ledger.copy;

import org.jspecify.annotations.NullMarked;
