/** The off-heap cache of precomputed key tables that all verifier threads share. */
@NullMarked
package dev.tosval.core.internal.crypto.cache;

import org.jspecify.annotations.NullMarked;
