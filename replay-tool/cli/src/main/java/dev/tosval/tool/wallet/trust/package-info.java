/** The trust rule set's transactions. */
@NullMarked
package dev.tosval.tool.wallet.trust;

import org.jspecify.annotations.NullMarked;
