/** The convert command. */
@NullMarked
package dev.tosval.tool.convert;

import org.jspecify.annotations.NullMarked;
