/** The store on its own: its pauses while it grows, and the time to recover it. */
@NullMarked
package dev.tosval.bench.store;

import org.jspecify.annotations.NullMarked;
