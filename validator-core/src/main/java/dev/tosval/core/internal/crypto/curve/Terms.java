package dev.tosval.core.internal.crypto.curve;

import java.util.Arrays;

/**
 * The multiples of points that a multi-scalar multiplication adds up. Each scalar is kept as a sign and a magnitude of
 * at most 2^251 + 2^125, so that minus a short number is short too. Grows as needed. Owned by one thread.
 */
public final class Terms {
    /** Term 0 is the identity, with which idle lanes are filled. */
    public static final int PADDING = 0;

    /** A magnitude's words, and a zero one for windows that reach past them. */
    private static final int STRIDE = PublicScalar.WORDS + 1;

    private long[] points = new long[AffinePoint.WORDS];
    private long[] magnitudes = new long[STRIDE];
    private byte[] negative = new byte[1];
    private int count;

    public Terms() {
        add(PublicScalar.ZERO, AffinePoint.IDENTITY);
    }

    public void clear() {
        count = PADDING + 1;
    }

    public void add(PublicScalar factor, AffinePoint point) {
        if (count == negative.length) {
            int room = count + count / 2 + 16;
            points = Arrays.copyOf(points, room * AffinePoint.WORDS);
            magnitudes = Arrays.copyOf(magnitudes, room * STRIDE);
            negative = Arrays.copyOf(negative, room);
        }
        System.arraycopy(point.words, 0, points, count * AffinePoint.WORDS, AffinePoint.WORDS);
        int at = count * STRIDE;
        factor.write(magnitudes, at);
        boolean upperHalf = magnitudes[at + PublicScalar.WORDS - 1] >= Scalar.ORDER_3 / 2;
        if (upperHalf) {
            factor.negate().write(magnitudes, at);
        }
        negative[count++] = (byte) (upperHalf ? 1 : 0);
    }

    public int count() {
        return count;
    }

    /** The points, one after another, each laid out as an {@link AffinePoint}. */
    public long[] points() {
        return points;
    }

    /** Returns 1 if the term's scalar is negative, and otherwise 0. */
    int negative(int term) {
        return negative[term];
    }

    /** Returns {@code width} bits of a magnitude. */
    int bits(int term, int first, int width) {
        int at = term * STRIDE + first / Long.SIZE;
        // In two steps, because a shift by 64 would be a shift by 0.
        return (int) (magnitudes[at] >>> first | magnitudes[at + 1] << 1 << ~first) & ((1 << width) - 1);
    }
}
