/** Replays a node's ledger, and compares the result with what the node recorded. */
@NullMarked
package dev.tosval.ledger.verify;

import org.jspecify.annotations.NullMarked;
