/** The escrow rule set's transactions. */
@NullMarked
package dev.tosval.tool.wallet.escrow;

import org.jspecify.annotations.NullMarked;
