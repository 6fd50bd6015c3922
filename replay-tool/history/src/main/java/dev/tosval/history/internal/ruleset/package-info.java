/** The list of opt-in rule sets. */
@NullMarked
package dev.tosval.history.internal.ruleset;

import org.jspecify.annotations.NullMarked;
