package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import dev.tosval.core.internal.crypto.curve.Constants;
import dev.tosval.core.internal.crypto.curve.FieldElement;
import dev.tosval.core.internal.crypto.curve.LittleEndian;

/**
 * Reads one lane of a product, and holds the constants.
 *
 * <p>An element of size 1 lies strictly between -p and p, and its highest non-zero limb outweighs the others. So the
 * rounded sum of its limbs has the sign of the true one, and is 0, 1 or -1 only when the true one is.
 */
final class LaneValues {
    /** The 64-bit words of a packed element. */
    static final int WORDS = 4;

    // Shared by all threads, so only ever passed as operands.
    static final double[] ZERO = LaneField.newElement();
    static final double[] ONE = constant(Constants.ONE);
    static final double[] HALF = constant(Constants.HALF);
    static final double[] D = constant(Constants.D);
    static final double[] TWO_D = constant(Constants.TWO_D);
    static final double[] SQRT_M1 = constant(Constants.SQRT_M1);
    static final double[] INVSQRT_A_MINUS_D = constant(Constants.INVSQRT_A_MINUS_D);

    private LaneValues() {}

    /** The rounded sum of a product's limbs, never -0.0. */
    static double approximate(double[] product, int lane) {
        double sum = 0;
        for (int i = 0; i < LaneField.LIMBS; i++) {
            sum += product[i * COUNT + lane];
        }
        return sum;
    }

    /** Returns 1 if the canonical value is odd, which RFC 9496 calls negative, and otherwise 0. */
    static int parity(double[] product, int lane) {
        return (int) (limb(product, lane, 0, 0) ^ belowZero(product, lane)) & 1;
    }

    /** Writes the canonical value as four little-endian words. */
    static void pack(double[] product, int lane, long[] words, int offset) {
        // Adding p is subtracting 19, and then dropping the borrow out of bit 255.
        long l0 = limb(product, lane, 0, 0) - (19 & belowZero(product, lane));
        long l1 = limb(product, lane, 1, 43) + (l0 >> 43);
        long l2 = limb(product, lane, 2, 85) + (l1 >> 42);
        long l3 = limb(product, lane, 3, 128) + (l2 >> 43);
        long l4 = limb(product, lane, 4, 170) + (l3 >> 42);
        long l5 = limb(product, lane, 5, 213) + (l4 >> 43);
        words[offset] = low(l0, 43) | l1 << 43;
        words[offset + 1] = low(l1, 42) >>> 21 | l2 << 21;
        words[offset + 2] = low(l3, 42) | l4 << 42;
        words[offset + 3] = low(l4, 43) >>> 22 | low(l5, 42) << 21;
    }

    private static long belowZero(double[] product, int lane) {
        return Double.doubleToRawLongBits(approximate(product, lane)) >> 63;
    }

    /** A limb divided by 2^weight: adding 1.5 * 2^(52 + weight) moves that integer into the low bits. */
    private static long limb(double[] product, int lane, int limb, int weight) {
        long shifter = (long) (Double.MAX_EXPONENT + 52 + weight) << 52 | 1L << 51;
        return Double.doubleToRawLongBits(product[limb * COUNT + lane] + Double.longBitsToDouble(shifter)) - shifter;
    }

    private static long low(long value, int bits) {
        return value & ((1L << bits) - 1);
    }

    /** The same number in every lane, with size 1. */
    private static double[] constant(FieldElement value) {
        byte[] bytes = new byte[WORDS * Long.BYTES];
        new FieldElement().set(value).write(bytes, 0);
        long[] words = new long[WORDS * COUNT];
        for (int i = 0; i < words.length; i++) {
            words[Unpacker.place(i / WORDS, i % WORDS)] = LittleEndian.getLong(bytes, i % WORDS * Long.BYTES);
        }
        double[] element = LaneField.newElement();
        Unpacker.unpack(element, words, 0);
        double[] one = LaneField.newElement();
        System.arraycopy(LaneField.PLUS, 0, one, 0, COUNT);
        LaneField.mul(element, element, one);
        return element;
    }
}
