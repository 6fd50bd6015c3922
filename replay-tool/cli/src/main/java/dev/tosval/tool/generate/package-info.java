/** The {@code generate} command. */
@NullMarked
package dev.tosval.tool.generate;

import org.jspecify.annotations.NullMarked;
