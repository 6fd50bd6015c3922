/** Builds and signs transactions of every type. */
@NullMarked
package dev.tosval.core.builder;

import org.jspecify.annotations.NullMarked;
