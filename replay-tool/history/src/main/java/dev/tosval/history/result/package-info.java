/** What a replay found. */
@NullMarked
package dev.tosval.history.result;

import org.jspecify.annotations.NullMarked;
