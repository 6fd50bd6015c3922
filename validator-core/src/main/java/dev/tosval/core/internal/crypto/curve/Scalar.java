package dev.tosval.core.internal.crypto.curve;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * A mutable number modulo the group order l = 2^252 + delta, always fully reduced. Each operation sets this scalar and
 * returns it; operands may be this scalar. Owned by one thread.
 *
 * <p>Limbs have 42 bits, so 2^252 is a limb boundary and whatever lies above it folds down as -delta.
 */
public final class Scalar {
    /** The bytes of an encoded scalar. */
    public static final int LENGTH = 32;

    /** Bits 0 to 63 of l. */
    public static final long ORDER_0 = 0x5812631a5cf5d3edL;

    /** Bits 64 to 127 of l; the next word is zero. */
    public static final long ORDER_1 = 0x14def9dea2f79cd6L;

    /** Bits 192 to 255 of l. */
    public static final long ORDER_3 = 1L << 60;

    private static final int BITS = 42;
    private static final long MASK = (1L << BITS) - 1;
    private static final int TOP = 6;
    private static final long[] DELTA = {ORDER_0 & MASK, (ORDER_0 >>> 42 | ORDER_1 << 22) & MASK, ORDER_1 >>> 20};

    private final long[] limbs = new long[TOP + 1];
    private final long[] wide = new long[2 * TOP + 2];

    /** Returns l. */
    public static BigInteger order() {
        return BigInteger.valueOf(ORDER_3)
                .shiftLeft(192)
                .add(BigInteger.valueOf(ORDER_1).shiftLeft(64))
                .add(BigInteger.valueOf(ORDER_0));
    }

    /** Takes up to 64 little-endian bytes, modulo l. */
    public Scalar read(byte[] bytes, int offset, int length) {
        Arrays.fill(wide, 0);
        for (int i = 0; i < length; i++) {
            int bit = i * Byte.SIZE;
            long shifted = (bytes[offset + i] & 0xffL) << bit % BITS;
            wide[bit / BITS] |= shifted & MASK;
            wide[bit / BITS + 1] |= shifted >>> BITS;
        }
        return reduce();
    }

    /** Takes eight little-endian words, modulo l. */
    public Scalar readWide(long[] words, int offset) {
        for (int i = 0; i < 2 * TOP; i++) {
            int word = offset + i * BITS / Long.SIZE;
            int shift = i * BITS % Long.SIZE;
            long above = shift + BITS > Long.SIZE ? words[word + 1] << -shift : 0;
            wide[i] = (words[word] >>> shift | above) & MASK;
        }
        wide[2 * TOP] = words[offset + 7] >>> 56;
        return reduce();
    }

    public void write(byte[] bytes, int offset) {
        LittleEndian.putLong(bytes, offset, limbs[0] | limbs[1] << 42);
        LittleEndian.putLong(bytes, offset + 8, limbs[1] >>> 22 | limbs[2] << 20 | limbs[3] << 62);
        LittleEndian.putLong(bytes, offset + 16, limbs[3] >>> 2 | limbs[4] << 40);
        LittleEndian.putLong(bytes, offset + 24, limbs[4] >>> 24 | limbs[5] << 18 | limbs[6] << 60);
    }

    public byte[] toBytes() {
        byte[] bytes = new byte[LENGTH];
        write(bytes, 0);
        return bytes;
    }

    public boolean isZero() {
        long any = 0;
        for (long limb : limbs) {
            any |= limb;
        }
        return any == 0;
    }

    public Scalar add(Scalar a, Scalar b) {
        Arrays.fill(wide, 0);
        for (int i = 0; i <= TOP; i++) {
            wide[i] = a.limbs[i] + b.limbs[i];
        }
        return reduce();
    }

    public Scalar mul(Scalar a, Scalar b) {
        Arrays.fill(wide, 0);
        for (int i = 0; i <= TOP; i++) {
            for (int j = 0; j <= TOP; j++) {
                accumulate(i + j, a.limbs[i], b.limbs[j]);
            }
        }
        return reduce();
    }

    /** Returns the inverse as a new scalar: this to the power l - 2, an exponent that is public. */
    public Scalar inverse() {
        long[] exponent = {ORDER_0 - 2, ORDER_1, 0, ORDER_3};
        Scalar power = new Scalar();
        power.limbs[0] = 1;
        for (int bit = 252; bit >= 0; bit--) {
            power.mul(power, power);
            if ((exponent[bit / Long.SIZE] >>> bit & 1) != 0) {
                power.mul(power, this);
            }
        }
        return power;
    }

    /** Sets the limbs to {@code wide} modulo l. No wide limb reaches 2^50 on the way. */
    private Scalar reduce() {
        for (int i = 2 * TOP; i >= TOP; i--) {
            fold(i);
        }
        // With the top limb positive, the last fold leaves a number between -l and 2^252.
        addOrder(1 << 10);
        fold(TOP);
        addOrder(0);
        addOrder(wide[TOP] >>> 63);
        System.arraycopy(wide, 0, limbs, 0, limbs.length);
        return this;
    }

    private void fold(int limb) {
        long negated = -wide[limb];
        wide[limb] = 0;
        for (int j = 0; j < DELTA.length; j++) {
            accumulate(limb - TOP + j, negated, DELTA[j]);
        }
    }

    /** Adds a multiple of l and carries into the top limb. */
    private void addOrder(long multiple) {
        for (int j = 0; j < DELTA.length; j++) {
            wide[j] += multiple * DELTA[j];
        }
        wide[TOP] += multiple;
        for (int i = 0; i < TOP; i++) {
            wide[i + 1] += wide[i] >> BITS;
            wide[i] &= MASK;
        }
    }

    private void accumulate(int limb, long a, long b) {
        wide[limb] += a * b & MASK;
        wide[limb + 1] += Math.multiplyHigh(a << 2, b << 20);
    }
}
