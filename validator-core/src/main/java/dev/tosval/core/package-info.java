/** Starting a chain's state, and the plain sequential validator. */
@NullMarked
package dev.tosval.core;

import org.jspecify.annotations.NullMarked;
