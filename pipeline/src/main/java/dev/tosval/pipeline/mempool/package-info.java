/** Admission of single transactions. */
@NullMarked
package dev.tosval.pipeline.mempool;

import org.jspecify.annotations.NullMarked;
