/** The immutable values of the trust rule set. */
@NullMarked
package dev.tosval.core.trust.state;

import org.jspecify.annotations.NullMarked;
