/** Operations that the JDK lacks on numbers, byte arrays and futures. */
@NullMarked
package dev.tosval.core.internal.primitive;

import org.jspecify.annotations.NullMarked;
