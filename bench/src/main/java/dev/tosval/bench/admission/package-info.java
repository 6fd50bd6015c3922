/** How fast the mempool admits, and how soon it answers. */
@NullMarked
package dev.tosval.bench.admission;

import org.jspecify.annotations.NullMarked;
