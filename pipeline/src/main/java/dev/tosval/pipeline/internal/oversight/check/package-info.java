/** The checks: policies, the breaker, anomalies and hazards. */
@NullMarked
package dev.tosval.pipeline.internal.oversight.check;

import org.jspecify.annotations.NullMarked;
