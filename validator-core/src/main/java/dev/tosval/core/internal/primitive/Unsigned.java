package dev.tosval.core.internal.primitive;

/** Comparisons of unsigned 64-bit numbers, named so that a rule reads as a sentence. */
public final class Unsigned {
    public static final long MAX = -1L;

    private Unsigned() {}

    public static boolean below(long a, long b) {
        return Long.compareUnsigned(a, b) < 0;
    }

    public static boolean above(long a, long b) {
        return Long.compareUnsigned(a, b) > 0;
    }

    public static boolean sumOverflows(long a, long b) {
        return below(a + b, a);
    }

    public static long saturatedSum(long a, long b) {
        return sumOverflows(a, b) ? MAX : a + b;
    }

    public static long min(long a, long b) {
        return below(a, b) ? a : b;
    }

    public static long max(long a, long b) {
        return above(a, b) ? a : b;
    }
}
