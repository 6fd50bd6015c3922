/** What the rows of a node's database mean: its blocks, and the values that it recorded after each. */
@NullMarked
package dev.tosval.ledger.chain;

import org.jspecify.annotations.NullMarked;
