/** Checkpoint files, and the evidence that ranges between them join. */
@NullMarked
package dev.tosval.history.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
