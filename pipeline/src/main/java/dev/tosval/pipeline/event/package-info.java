/** What a validator tells its host. */
@NullMarked
package dev.tosval.pipeline.event;

import org.jspecify.annotations.NullMarked;
