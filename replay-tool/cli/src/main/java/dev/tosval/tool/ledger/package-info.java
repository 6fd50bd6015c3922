/** The commands that read a node's ledger. */
@NullMarked
package dev.tosval.tool.ledger;

import org.jspecify.annotations.NullMarked;
