/** Times whole {@code tosval} processes, with the JVM's start and the JIT's warm-up. */
@NullMarked
package dev.tosval.bench.commands;

import org.jspecify.annotations.NullMarked;
