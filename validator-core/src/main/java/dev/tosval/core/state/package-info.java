/** The chain's state, as immutable values. */
@NullMarked
package dev.tosval.core.state;

import org.jspecify.annotations.NullMarked;
