/** The mempool. Not API. */
@NullMarked
package dev.tosval.pipeline.internal.admission;

import org.jspecify.annotations.NullMarked;
