/** Blocks going in and verdicts coming out. */
@NullMarked
package dev.tosval.core.block;

import org.jspecify.annotations.NullMarked;
