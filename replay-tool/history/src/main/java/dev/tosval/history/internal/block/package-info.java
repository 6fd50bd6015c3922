/** Block files: JSON Lines and .tosb. */
@NullMarked
package dev.tosval.history.internal.block;

import org.jspecify.annotations.NullMarked;
