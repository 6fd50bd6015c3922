/** Policies, the circuit breaker and findings. None of it changes a consensus verdict. */
@NullMarked
package dev.tosval.pipeline.oversight;

import org.jspecify.annotations.NullMarked;
