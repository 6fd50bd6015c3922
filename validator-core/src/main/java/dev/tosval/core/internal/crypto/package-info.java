/** Signature verification and hashing, and the choice between their scalar and vector forms. */
@NullMarked
package dev.tosval.core.internal.crypto;

import org.jspecify.annotations.NullMarked;
