/** Benchmarks of the signature kernel and the hashes, beside their peers. Scores are for one signature, hash or product. */
@NullMarked
package dev.tosval.bench.kernel;

import org.jspecify.annotations.NullMarked;
