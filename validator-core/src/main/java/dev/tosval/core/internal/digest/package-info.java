/** Hashes over blocks and over the whole state. Not API. */
@NullMarked
package dev.tosval.core.internal.digest;

import org.jspecify.annotations.NullMarked;
