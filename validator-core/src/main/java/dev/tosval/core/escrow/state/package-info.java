/** The immutable values of the escrow rule set. */
@NullMarked
package dev.tosval.core.escrow.state;

import org.jspecify.annotations.NullMarked;
