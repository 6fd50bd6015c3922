/** Replays a history and writes what became of it. */
@NullMarked
package dev.tosval.history.internal.replay;

import org.jspecify.annotations.NullMarked;
