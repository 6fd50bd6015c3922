/** Ristretto255 (RFC 9496), one element at a time. Constant-time unless a name says vartime. */
@NullMarked
package dev.tosval.core.internal.crypto.curve;

import org.jspecify.annotations.NullMarked;
