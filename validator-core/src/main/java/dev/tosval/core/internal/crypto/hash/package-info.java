/** SHA3-512 and BLAKE3 with one message in each SIMD lane, and the constants of BLAKE3. */
@NullMarked
package dev.tosval.core.internal.crypto.hash;

import org.jspecify.annotations.NullMarked;
