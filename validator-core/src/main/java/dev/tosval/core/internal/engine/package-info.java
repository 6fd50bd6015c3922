/** Runs the rules over a block, for the sequential validator and the pipeline alike. Not API. */
@NullMarked
package dev.tosval.core.internal.engine;

import org.jspecify.annotations.NullMarked;
