package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.crypto.curve.PublicScalar;

/**
 * The sum, over i below 2^k, of (g_i - shift) G_i + (h_i + shift) H_i, where h_i has two parts. It is kept in this short
 * form until it is added up with others of its kind.
 */
record VectorTerms(PublicScalar shift, BitProduct g, BitProduct hFirst, BitProduct hSecond) {
    /** Returns k. */
    int bits() {
        return g.bits();
    }
}
