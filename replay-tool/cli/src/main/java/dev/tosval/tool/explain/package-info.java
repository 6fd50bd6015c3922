/** The {@code explain} command. */
@NullMarked
package dev.tosval.tool.explain;

import org.jspecify.annotations.NullMarked;
