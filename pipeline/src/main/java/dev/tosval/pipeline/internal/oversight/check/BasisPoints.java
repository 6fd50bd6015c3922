package dev.tosval.pipeline.internal.oversight.check;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.below;

import dev.tosval.core.internal.primitive.Unsigned;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import java.math.BigInteger;

/** Ratios of unsigned numbers without rounding or overflow. 10,000 basis points are one whole. */
public final class BasisPoints {
    public static final long WHOLE = 10_000;

    private static final long LARGEST_SCALABLE = Long.divideUnsigned(Unsigned.MAX, WHOLE);

    private BasisPoints() {}

    /** Returns whether {@code value} is at least {@code points} of {@code base}, compared in 128 bits. */
    static boolean reaches(long value, long points, long base) {
        long valueHigh = Math.unsignedMultiplyHigh(value, WHOLE);
        long baseHigh = Math.unsignedMultiplyHigh(base, points);
        return valueHigh == baseHigh ? !below(value * WHOLE, base * points) : above(valueHigh, baseHigh);
    }

    /** Returns {@code value} in basis points of {@code base}, rounded down and at most 2^63 - 1. A base of 0 counts as 1. */
    public static long of(long value, long base) {
        long divisor = Unsigned.max(base, 1);
        if (!above(value, LARGEST_SCALABLE)) {
            return Unsigned.min(Long.divideUnsigned(value * WHOLE, divisor), Long.MAX_VALUE);
        }
        BigInteger scaled = new BigInteger(Long.toUnsignedString(value)).multiply(BigInteger.valueOf(WHOLE));
        BigInteger points = scaled.divide(new BigInteger(Long.toUnsignedString(divisor)));
        return points.min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    }

    static String times(long value, long base) {
        return Words.number(of(value, base) / WHOLE) + " times";
    }
}
