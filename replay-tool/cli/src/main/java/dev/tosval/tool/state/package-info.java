/** The {@code state} commands. */
@NullMarked
package dev.tosval.tool.state;

import org.jspecify.annotations.NullMarked;
