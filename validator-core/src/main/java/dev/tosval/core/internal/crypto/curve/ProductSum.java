package dev.tosval.core.internal.crypto.curve;

import static dev.tosval.core.internal.crypto.curve.PublicScalar.BITS;
import static dev.tosval.core.internal.crypto.curve.PublicScalar.L0;
import static dev.tosval.core.internal.crypto.curve.PublicScalar.L1;
import static dev.tosval.core.internal.crypto.curve.PublicScalar.L2;
import static dev.tosval.core.internal.crypto.curve.PublicScalar.L4;
import static dev.tosval.core.internal.crypto.curve.PublicScalar.MASK;

/** A sum of products of {@link PublicScalar}s, which pays for one Montgomery reduction in place of one for each. */
public final class ProductSum {
    /** A product adds less than 12 * 2^52 to a column, and the sum must stay below 2^260 l. */
    private static final int MAX_PRODUCTS = 128;

    /** -1/l modulo 2^52. */
    private static final long CANCEL = 0x51da312547e1bL;

    // Column k counts in units of 2^(52 k).
    private long c0, c1, c2, c3, c4, c5, c6, c7, c8, c9;

    private int products;

    public ProductSum add(PublicScalar a, PublicScalar b) {
        if (++products == MAX_PRODUCTS) {
            shrink();
        }
        long a0 = a.v0, a1 = a.v1, a2 = a.v2, a3 = a.v3, a4 = a.v4;
        long b0 = b.v0, b1 = b.v1, b2 = b.v2, b3 = b.v3, b4 = b.v4;
        // 15 products in place of 25, since ai bj + aj bi = (ai - aj) (bj - bi) + ai bi + aj bj. What a column keeps is
        // small, so arithmetic that wraps at 2^64 finds it exactly.
        long p0 = a0 * b0, p1 = a1 * b1, p2 = a2 * b2, p3 = a3 * b3, p4 = a4 * b4;
        long q0 = high(a0, b0), q1 = high(a1, b1), q2 = high(a2, b2), q3 = high(a3, b3), q4 = high(a4, b4);
        c0 += p0 - (q0 << BITS);
        long h1 = q0 + q1 + high(a0 - a1, b1 - b0);
        c1 += p0 + p1 + (a0 - a1) * (b1 - b0) - (h1 << BITS) + q0;
        long h2 = q0 + q1 + q2 + high(a0 - a2, b2 - b0);
        c2 += p0 + p1 + p2 + (a0 - a2) * (b2 - b0) - (h2 << BITS) + h1;
        long h3 = q0 + q1 + q2 + q3 + high(a0 - a3, b3 - b0) + high(a1 - a2, b2 - b1);
        c3 += p0 + p1 + p2 + p3 + (a0 - a3) * (b3 - b0) + (a1 - a2) * (b2 - b1) - (h3 << BITS) + h2;
        long h4 = q0 + q1 + q2 + q3 + q4 + high(a0 - a4, b4 - b0) + high(a1 - a3, b3 - b1);
        c4 += p0 + p1 + p2 + p3 + p4 + (a0 - a4) * (b4 - b0) + (a1 - a3) * (b3 - b1) - (h4 << BITS) + h3;
        long h5 = q4 + q3 + q2 + q1 + high(a1 - a4, b4 - b1) + high(a2 - a3, b3 - b2);
        c5 += p4 + p3 + p2 + p1 + (a1 - a4) * (b4 - b1) + (a2 - a3) * (b3 - b2) - (h5 << BITS) + h4;
        long h6 = q4 + q3 + q2 + high(a2 - a4, b4 - b2);
        c6 += p4 + p3 + p2 + (a2 - a4) * (b4 - b2) - (h6 << BITS) + h5;
        long h7 = q4 + q3 + high(a3 - a4, b4 - b3);
        c7 += p4 + p3 + (a3 - a4) * (b4 - b3) - (h7 << BITS) + h6;
        c8 += p4 - (q4 << BITS) + h7;
        c9 += q4;
        return this;
    }

    /** Returns the sum. Five times over, a multiple of l clears the lowest column, which is then dropped. */
    public PublicScalar total() {
        long r0 = c0, r1 = c1, r2 = c2, r3 = c3, r4 = c4, r5 = c5, r6 = c6, r7 = c7, r8 = c8, r9 = c9;
        for (int i = 0; i < 5; i++) {
            long m = r0 * CANCEL & MASK;
            r0 = r1 + ((r0 + (m * L0 & MASK)) >> BITS) + high(m, L0) + (m * L1 & MASK);
            r1 = r2 + high(m, L1) + (m * L2 & MASK);
            r2 = r3 + high(m, L2);
            r3 = r4 + (m * L4 & MASK);
            r4 = r5 + high(m, L4);
            r5 = r6;
            r6 = r7;
            r7 = r8;
            r8 = r9;
        }
        return PublicScalar.reduced(r0 - L0, r1 - L1, r2 - L2, r3, r4 - L4);
    }

    /** Makes room for more products. */
    private void shrink() {
        PublicScalar sum = total();
        c0 = c1 = c2 = c3 = c4 = c5 = c6 = c7 = c8 = c9 = 0;
        products = 1;
        add(sum, PublicScalar.ONE);
    }

    /** floor(a b / 2^52), for limbs or their differences. */
    private static long high(long a, long b) {
        return Math.multiplyHigh(a << 6, b << 6);
    }
}
