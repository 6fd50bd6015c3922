package dev.tosval.audit.activity;

import java.util.Arrays;
import java.util.function.LongBinaryOperator;

/**
 * An unsigned quantity over time, in at most 64 periods of a power of two topoheights. When time runs past the last, they
 * merge in pairs. Time 0 is the first block audited.
 */
public final class Series {
    private static final int PERIODS = 64;

    private final LongBinaryOperator merge;
    private long[] values = {};
    private int shift;

    private Series(LongBinaryOperator merge) {
        this.merge = merge;
    }

    static Series ofSums() {
        return new Series(Units::sum);
    }

    static Series ofPeaks() {
        return new Series(Units::max);
    }

    public boolean isEmpty() {
        return values.length == 0;
    }

    /** Returns the periods from time 0 to {@code end}, which no time added may be after. */
    public long[] periodsThrough(long end) {
        cover(end);
        return Arrays.copyOf(values, (int) (end >>> shift) + 1);
    }

    /** Returns the topoheights in each of the {@linkplain #periodsThrough periods through} {@code end}. */
    public static long periodLength(long end) {
        return end < PERIODS ? 1 : Long.highestOneBit(end) / (PERIODS / 2);
    }

    /** Returns all values merged: the total or the peak. */
    public long overall() {
        return Arrays.stream(values).reduce(0, merge);
    }

    void add(long time, long value) {
        cover(time);
        int period = (int) (time >>> shift);
        values[period] = merge.applyAsLong(values[period], value);
    }

    private void cover(long time) {
        if (isEmpty()) {
            values = new long[PERIODS];
        }
        for (; time >>> shift >= PERIODS; shift++) {
            for (int period = 0; period < PERIODS / 2; period++) {
                values[period] = merge.applyAsLong(values[2 * period], values[2 * period + 1]);
            }
            Arrays.fill(values, PERIODS / 2, PERIODS, 0);
        }
    }
}
