/** Checkpoint files, and the evidence that ranges between them join. */
@NullMarked
package dev.tosval.tool.checkpoint;

import org.jspecify.annotations.NullMarked;
