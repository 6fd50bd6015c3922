/** The embedding API: a validator that verifies in parallel and applies in order. */
@NullMarked
package dev.tosval.pipeline;

import org.jspecify.annotations.NullMarked;
