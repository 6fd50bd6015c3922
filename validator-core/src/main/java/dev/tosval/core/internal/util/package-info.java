/** Byte order and unsigned arithmetic. Not API. */
@NullMarked
package dev.tosval.core.internal.util;

import org.jspecify.annotations.NullMarked;
