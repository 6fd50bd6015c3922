package dev.tosval.audit.activity;

/** Arithmetic on unsigned amounts, for a report: a sum stops at the largest value. */
public final class Units {
    public static final long MOST = -1L;

    private Units() {}

    public static boolean above(long a, long b) {
        return Long.compareUnsigned(a, b) > 0;
    }

    public static long sum(long a, long b) {
        return above(a, a + b) ? MOST : a + b;
    }

    public static long max(long a, long b) {
        return above(a, b) ? a : b;
    }
}
