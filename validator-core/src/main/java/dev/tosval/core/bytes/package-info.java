/** The 32-byte values that keys, hashes and asset ids share. */
@NullMarked
package dev.tosval.core.bytes;

import org.jspecify.annotations.NullMarked;
