/** Runs test vectors. */
@NullMarked
package dev.tosval.tool.conformance;

import org.jspecify.annotations.NullMarked;
