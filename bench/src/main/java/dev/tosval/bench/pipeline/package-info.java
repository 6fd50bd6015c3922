/** Benchmarks of the pipeline and of each of its stages alone. */
@NullMarked
package dev.tosval.bench.pipeline;

import org.jspecify.annotations.NullMarked;
