package dev.tosval.core.internal.crypto.curve;

import java.math.BigInteger;

/**
 * An immutable number modulo the group order l, for verifiers: several times faster than {@link Scalar}, and not
 * constant-time. It holds x R modulo l, for R = 2^260, fully reduced, in five limbs of 52 bits.
 */
public final class PublicScalar {
    /** The 64-bit words of a number. */
    public static final int WORDS = 4;

    static final int BITS = 52;
    static final long MASK = (1L << BITS) - 1;

    // The limbs of l. Limb 3 is zero.
    static final long L0 = Scalar.ORDER_0 & MASK;
    static final long L1 = (Scalar.ORDER_0 >>> 52 | Scalar.ORDER_1 << 12) & MASK;
    static final long L2 = Scalar.ORDER_1 >>> 40;
    static final long L4 = Scalar.ORDER_3 >>> 16;

    public static final PublicScalar ZERO = new PublicScalar(0, 0, 0, 0, 0);
    public static final PublicScalar ONE = powerOfTwo(260);
    public static final PublicScalar MINUS_ONE = ONE.negate();

    // A product divides by R. So these bring plain limbs into the form above, times 1 or 2^256, and back out of it.
    private static final PublicScalar INTO_FORM = powerOfTwo(520);
    private static final PublicScalar HIGH_INTO_FORM = powerOfTwo(520 + 256);
    private static final PublicScalar OUT_OF_FORM = powerOfTwo(0);

    final long v0;
    final long v1;
    final long v2;
    final long v3;
    final long v4;

    private PublicScalar(long v0, long v1, long v2, long v3, long v4) {
        this.v0 = v0;
        this.v1 = v1;
        this.v2 = v2;
        this.v3 = v3;
        this.v4 = v4;
    }

    /** Takes an unsigned number of 64 bits. */
    public static PublicScalar of(long unsigned) {
        return of(unsigned, 0);
    }

    /** Takes an unsigned number of 128 bits. */
    public static PublicScalar of(long low, long high) {
        return plain(low, high, 0, 0).mul(INTO_FORM);
    }

    /** Takes 32 little-endian bytes, modulo l. */
    public static PublicScalar read(byte[] bytes, int offset) {
        return plain(bytes, offset).mul(INTO_FORM);
    }

    /** Takes 64 little-endian bytes, modulo l. */
    public static PublicScalar readWide(byte[] bytes, int offset) {
        return new ProductSum()
                .add(plain(bytes, offset), INTO_FORM)
                .add(plain(bytes, offset + Scalar.LENGTH), HIGH_INTO_FORM)
                .total();
    }

    /** Writes the number as four little-endian words. */
    public void write(long[] words, int offset) {
        PublicScalar x = mul(OUT_OF_FORM);
        words[offset] = x.v0 | x.v1 << 52;
        words[offset + 1] = x.v1 >>> 12 | x.v2 << 40;
        words[offset + 2] = x.v2 >>> 24 | x.v3 << 28;
        words[offset + 3] = x.v3 >>> 36 | x.v4 << 16;
    }

    public PublicScalar add(PublicScalar b) {
        return reduced(v0 + b.v0 - L0, v1 + b.v1 - L1, v2 + b.v2 - L2, v3 + b.v3, v4 + b.v4 - L4);
    }

    public PublicScalar sub(PublicScalar b) {
        return reduced(v0 - b.v0, v1 - b.v1, v2 - b.v2, v3 - b.v3, v4 - b.v4);
    }

    public PublicScalar negate() {
        return ZERO.sub(this);
    }

    @SuppressWarnings("ReferenceEquality") // only a short cut, for the many factors that are this constant
    public PublicScalar mul(PublicScalar b) {
        return b == ONE ? this : new ProductSum().add(this, b).total();
    }

    public PublicScalar square() {
        return mul(this);
    }

    /** Takes signed limbs whose sum lies in [-l, l). */
    static PublicScalar reduced(long c0, long c1, long c2, long c3, long c4) {
        long negative = (c4 + ((c3 + ((c2 + ((c1 + (c0 >> BITS)) >> BITS)) >> BITS)) >> BITS)) >> 63;
        long r0 = c0 + (L0 & negative);
        long r1 = c1 + (L1 & negative) + (r0 >> BITS);
        long r2 = c2 + (L2 & negative) + (r1 >> BITS);
        long r3 = c3 + (r2 >> BITS);
        return new PublicScalar(r0 & MASK, r1 & MASK, r2 & MASK, r3 & MASK, c4 + (L4 & negative) + (r3 >> BITS));
    }

    private static PublicScalar plain(byte[] bytes, int offset) {
        return plain(
                LittleEndian.getLong(bytes, offset),
                LittleEndian.getLong(bytes, offset + 8),
                LittleEndian.getLong(bytes, offset + 16),
                LittleEndian.getLong(bytes, offset + 24));
    }

    /** The limbs of a number below 2^256, as they are. Fit only to be multiplied by a reduced number. */
    private static PublicScalar plain(long w0, long w1, long w2, long w3) {
        return new PublicScalar(
                w0 & MASK,
                (w0 >>> 52 | w1 << 12) & MASK,
                (w1 >>> 40 | w2 << 24) & MASK,
                (w2 >>> 28 | w3 << 36) & MASK,
                w3 >>> 16);
    }

    private static PublicScalar powerOfTwo(int exponent) {
        BigInteger power = BigInteger.ONE.shiftLeft(exponent).mod(Scalar.order());
        return plain(
                power.longValue(),
                power.shiftRight(64).longValue(),
                power.shiftRight(128).longValue(),
                power.shiftRight(192).longValue());
    }
}
