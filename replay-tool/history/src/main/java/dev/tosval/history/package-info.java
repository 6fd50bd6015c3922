/** Reads histories and replays them into a validator. */
@NullMarked
package dev.tosval.history;

import org.jspecify.annotations.NullMarked;
