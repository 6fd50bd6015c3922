/** Block files: JSON Lines and .tosb. */
@NullMarked
package dev.tosval.tool.format.block;

import org.jspecify.annotations.NullMarked;
