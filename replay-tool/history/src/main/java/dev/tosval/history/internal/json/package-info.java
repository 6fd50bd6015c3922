/** Streams JSON with unsigned numbers and hex. */
@NullMarked
package dev.tosval.history.internal.json;

import org.jspecify.annotations.NullMarked;
