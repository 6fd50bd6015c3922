/** Where a history's bytes come from, and what is wrong with them. */
@NullMarked
package dev.tosval.history.input;

import org.jspecify.annotations.NullMarked;
