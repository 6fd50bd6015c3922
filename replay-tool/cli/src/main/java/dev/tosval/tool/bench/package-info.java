/** {@code tosval bench}: throughput and latency of this machine, on generated histories. */
@NullMarked
package dev.tosval.tool.bench;

import org.jspecify.annotations.NullMarked;
