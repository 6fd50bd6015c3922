/** The Disruptor ring and its stages. Not API. */
@NullMarked
package dev.tosval.pipeline.internal.ring;

import org.jspecify.annotations.NullMarked;
