package dev.tosval.core.internal.crypto;

import dev.tosval.core.bytes.MutableBytes32;

/** Computes many BLAKE3 hashes, side by side where it can. Each thread needs its own instance. */
public interface BatchHasher {
    /** Asks for a hash. Until {@link #flush} returns, the bytes must not change and {@code out} may be unset. */
    void add(byte[] bytes, int offset, int length, MutableBytes32 out);

    /** Sets every hash asked for so far. */
    void flush();
}
