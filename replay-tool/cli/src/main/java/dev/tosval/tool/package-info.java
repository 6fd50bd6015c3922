/** The entry point, which names the commands. */
@NullMarked
package dev.tosval.tool;

import org.jspecify.annotations.NullMarked;
