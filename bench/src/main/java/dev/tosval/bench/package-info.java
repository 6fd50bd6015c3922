/** Runs every benchmark and writes the figures and the chart. */
@NullMarked
package dev.tosval.bench;

import org.jspecify.annotations.NullMarked;
