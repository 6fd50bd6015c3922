/** The store, as the validator's threads share it. Not API. */
@NullMarked
package dev.tosval.pipeline.internal.shared;

import org.jspecify.annotations.NullMarked;
