/** Streams JSON with unsigned numbers and hex. */
@NullMarked
package dev.tosval.tool.format.json;

import org.jspecify.annotations.NullMarked;
