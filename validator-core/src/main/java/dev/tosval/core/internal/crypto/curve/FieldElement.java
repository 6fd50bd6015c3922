package dev.tosval.core.internal.crypto.curve;

import java.math.BigInteger;

/**
 * A mutable number modulo p = 2^255 - 19, in five signed limbs of radix 2^51. Each operation sets this element and
 * returns it; operands may be this element. Conditions are masks: -1 for true and 0 for false.
 *
 * <p>A product has limbs within 2^16 of [0, 2^51). Sums and differences are not carried, and an operand of a product
 * may combine at most five products.
 */
public final class FieldElement {
    private static final int BITS = 51;
    private static final long MASK = (1L << BITS) - 1;

    private long l0;
    private long l1;
    private long l2;
    private long l3;
    private long l4;

    /** Parses a constant below 2^255. */
    static FieldElement constant(String decimal) {
        BigInteger value = new BigInteger(decimal);
        byte[] bytes = new byte[32];
        for (int i = 0; i < bytes.length; i += Long.BYTES) {
            LittleEndian.putLong(bytes, i, value.shiftRight(Byte.SIZE * i).longValue());
        }
        return new FieldElement().read(bytes, 0);
    }

    public FieldElement set(FieldElement a) {
        return set(a.l0, a.l1, a.l2, a.l3, a.l4);
    }

    public FieldElement set(int small) {
        return set(small, 0, 0, 0, 0);
    }

    /** Takes 32 little-endian bytes, without their top bit. */
    public FieldElement read(byte[] bytes, int offset) {
        return set(
                LittleEndian.getLong(bytes, offset) & MASK,
                LittleEndian.getLong(bytes, offset + 6) >>> 3 & MASK,
                LittleEndian.getLong(bytes, offset + 12) >>> 6 & MASK,
                LittleEndian.getLong(bytes, offset + 19) >>> 1 & MASK,
                LittleEndian.getLong(bytes, offset + 24) >>> 12 & MASK);
    }

    /** Writes the canonical 32 bytes. */
    public void write(byte[] bytes, int offset) {
        normalize();
        LittleEndian.putLong(bytes, offset, l0 | l1 << 51);
        LittleEndian.putLong(bytes, offset + 8, l1 >>> 13 | l2 << 38);
        LittleEndian.putLong(bytes, offset + 16, l2 >>> 26 | l3 << 25);
        LittleEndian.putLong(bytes, offset + 24, l3 >>> 39 | l4 << 12);
    }

    /** Takes four little-endian words, without their top bit. */
    FieldElement read(long[] words, int offset) {
        long w0 = words[offset], w1 = words[offset + 1], w2 = words[offset + 2], w3 = words[offset + 3];
        return set(
                w0 & MASK,
                (w0 >>> 51 | w1 << 13) & MASK,
                (w1 >>> 38 | w2 << 26) & MASK,
                (w2 >>> 25 | w3 << 39) & MASK,
                w3 >>> 12 & MASK);
    }

    /** Writes the canonical four words. */
    void write(long[] words, int offset) {
        normalize();
        words[offset] = l0 | l1 << 51;
        words[offset + 1] = l1 >>> 13 | l2 << 38;
        words[offset + 2] = l2 >>> 26 | l3 << 25;
        words[offset + 3] = l3 >>> 39 | l4 << 12;
    }

    public FieldElement add(FieldElement a, FieldElement b) {
        return set(a.l0 + b.l0, a.l1 + b.l1, a.l2 + b.l2, a.l3 + b.l3, a.l4 + b.l4);
    }

    public FieldElement sub(FieldElement a, FieldElement b) {
        return set(a.l0 - b.l0, a.l1 - b.l1, a.l2 - b.l2, a.l3 - b.l3, a.l4 - b.l4);
    }

    public FieldElement negateIf(long mask) {
        return set((l0 ^ mask) - mask, (l1 ^ mask) - mask, (l2 ^ mask) - mask, (l3 ^ mask) - mask, (l4 ^ mask) - mask);
    }

    public FieldElement negate() {
        return negateIf(-1);
    }

    public FieldElement setIf(long mask, FieldElement a) {
        return set(
                l0 ^ ((l0 ^ a.l0) & mask),
                l1 ^ ((l1 ^ a.l1) & mask),
                l2 ^ ((l2 ^ a.l2) & mask),
                l3 ^ ((l3 ^ a.l3) & mask),
                l4 ^ ((l4 ^ a.l4) & mask));
    }

    public FieldElement mul(FieldElement a, FieldElement b) {
        long a0 = a.l0, a1 = a.l1, a2 = a.l2, a3 = a.l3, a4 = a.l4;
        long b0 = b.l0, b1 = b.l1, b2 = b.l2, b3 = b.l3, b4 = b.l4;
        long w1 = 19 * b1, w2 = 19 * b2, w3 = 19 * b3, w4 = 19 * b4;
        long h0 = high(a0, b0) + high(a1, w4) + high(a2, w3) + high(a3, w2) + high(a4, w1);
        long h1 = high(a0, b1) + high(a1, b0) + high(a2, w4) + high(a3, w3) + high(a4, w2);
        long h2 = high(a0, b2) + high(a1, b1) + high(a2, b0) + high(a3, w4) + high(a4, w3);
        long h3 = high(a0, b3) + high(a1, b2) + high(a2, b1) + high(a3, b0) + high(a4, w4);
        long h4 = high(a0, b4) + high(a1, b3) + high(a2, b2) + high(a3, b1) + high(a4, b0);
        // What a column keeps is small, so arithmetic that wraps at 2^64 finds it exactly.
        return carry(
                a0 * b0 + a1 * w4 + a2 * w3 + a3 * w2 + a4 * w1 - (h0 << BITS) + 19 * h4,
                a0 * b1 + a1 * b0 + a2 * w4 + a3 * w3 + a4 * w2 - (h1 << BITS) + h0,
                a0 * b2 + a1 * b1 + a2 * b0 + a3 * w4 + a4 * w3 - (h2 << BITS) + h1,
                a0 * b3 + a1 * b2 + a2 * b1 + a3 * b0 + a4 * w4 - (h3 << BITS) + h2,
                a0 * b4 + a1 * b3 + a2 * b2 + a3 * b1 + a4 * b0 - (h4 << BITS) + h3);
    }

    public FieldElement square(FieldElement a) {
        long a0 = a.l0, a1 = a.l1, a2 = a.l2, a3 = a.l3, a4 = a.l4;
        long d0 = 2 * a0, d1 = 2 * a1, w3 = 19 * a3, w4 = 19 * a4, dw3 = 2 * w3, dw4 = 2 * w4;
        long h0 = high(a0, a0) + high(a1, dw4) + high(a2, dw3);
        long h1 = high(a1, d0) + high(a2, dw4) + high(a3, w3);
        long h2 = high(a2, d0) + high(a1, a1) + high(a3, dw4);
        long h3 = high(a3, d0) + high(a2, d1) + high(a4, w4);
        long h4 = high(a4, d0) + high(a3, d1) + high(a2, a2);
        return carry(
                a0 * a0 + a1 * dw4 + a2 * dw3 - (h0 << BITS) + 19 * h4,
                a1 * d0 + a2 * dw4 + a3 * w3 - (h1 << BITS) + h0,
                a2 * d0 + a1 * a1 + a3 * dw4 - (h2 << BITS) + h1,
                a3 * d0 + a2 * d1 + a4 * w4 - (h3 << BITS) + h2,
                a4 * d0 + a3 * d1 + a2 * a2 - (h4 << BITS) + h3);
    }

    /** Squares {@code a} the given number of times, at least once. */
    FieldElement square(FieldElement a, int times) {
        square(a);
        for (int i = 1; i < times; i++) {
            square(this);
        }
        return this;
    }

    /** Whether the canonical value is odd, which is what RFC 9496 calls negative. */
    public long negativeMask() {
        normalize();
        return -(l0 & 1);
    }

    public long zeroMask() {
        normalize();
        return ((l0 | l1 | l2 | l3 | l4) - 1) >> 63;
    }

    public FieldElement abs() {
        return negateIf(negativeMask());
    }

    /** floor(a * b / 2^51), for |a| below 2^54 and |b| below 2^59. */
    private static long high(long a, long b) {
        return Math.multiplyHigh(a << 9, b << 4);
    }

    private FieldElement carry(long c0, long c1, long c2, long c3, long c4) {
        return set(
                (c0 & MASK) + 19 * (c4 >> BITS),
                (c1 & MASK) + (c0 >> BITS),
                (c2 & MASK) + (c1 >> BITS),
                (c3 & MASK) + (c2 >> BITS),
                (c4 & MASK) + (c3 >> BITS));
    }

    /** Keeps the value, and brings the limbs to those of the one representative in [0, p). */
    private void normalize() {
        // Adding 16p makes the number positive; one round of carries then leaves it below 2p.
        carry(l0 + 16 * (MASK - 18), l1 + 16 * MASK, l2 + 16 * MASK, l3 + 16 * MASK, l4 + 16 * MASK);
        long atLeastP = (l4 + ((l3 + ((l2 + ((l1 + ((l0 + 19) >> BITS)) >> BITS)) >> BITS)) >> BITS)) >> BITS;
        l0 += 19 * atLeastP;
        l1 += l0 >> BITS;
        l2 += l1 >> BITS;
        l3 += l2 >> BITS;
        l4 += l3 >> BITS;
        set(l0 & MASK, l1 & MASK, l2 & MASK, l3 & MASK, l4 & MASK);
    }

    private FieldElement set(long v0, long v1, long v2, long v3, long v4) {
        l0 = v0;
        l1 = v1;
        l2 = v2;
        l3 = v3;
        l4 = v4;
        return this;
    }
}
