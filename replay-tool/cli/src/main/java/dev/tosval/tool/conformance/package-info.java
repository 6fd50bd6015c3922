/** The {@code conformance} command. */
@NullMarked
package dev.tosval.tool.conformance;

import org.jspecify.annotations.NullMarked;
