package dev.tosval.pipeline.internal.oversight.check;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.internal.primitive.Unsigned;

/**
 * Tells a jump in one quantity from its own past: the value is far above both the moving mean and the fading peak. The peak
 * keeps an account with uneven habits quiet, and makes one incident one finding.
 *
 * <pre>
 * | u64 count | u64 mean | u64 peak |
 * </pre>
 *
 * @param warmUp how many values it sees before it judges one
 * @param meanPoints the least jump, in basis points of the mean
 */
record Gauge(int warmUp, long meanPoints) {
    static final int LENGTH = 24;
    static final long NO_JUMP = 0;

    private static final int MEAN_OFFSET = 8;
    private static final int PEAK_OFFSET = 16;
    private static final long PEAK_POINTS = 30_000;
    private static final int MEAN_SPAN = 32;
    private static final int PEAK_FADE_SHIFT = 8;

    static long count(byte[] bytes, int offset) {
        return BigEndian.getLong(bytes, offset);
    }

    /** Learns a value above 0. Returns the mean that it jumped from, or {@link #NO_JUMP}. */
    long observe(byte[] bytes, int offset, long value) {
        long count = count(bytes, offset);
        long mean = BigEndian.getLong(bytes, offset + MEAN_OFFSET);
        long peak = BigEndian.getLong(bytes, offset + PEAK_OFFSET);
        boolean jumps = count >= warmUp
                && BasisPoints.reaches(value, meanPoints, mean)
                && BasisPoints.reaches(value, PEAK_POINTS, peak);
        BigEndian.putLong(bytes, offset, count + 1);
        BigEndian.putLong(bytes, offset + MEAN_OFFSET, moved(mean, value, count));
        BigEndian.putLong(bytes, offset + PEAK_OFFSET, Unsigned.max(value, peak - (peak >>> PEAK_FADE_SHIFT)));
        return jumps ? mean : NO_JUMP;
    }

    /** Returns the plain mean of the first 32 values; each later one moves it a 32nd of the way. */
    static long moved(long mean, long value, long count) {
        long span = Math.min(count + 1, MEAN_SPAN);
        return above(value, mean)
                ? mean + Long.divideUnsigned(value - mean, span)
                : mean - Long.divideUnsigned(mean - value, span);
    }
}
