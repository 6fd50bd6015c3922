package dev.tosval.core.internal.crypto.curve;

import java.util.Arrays;

/**
 * One window of Pippenger's method: the terms, sorted by the size of their signed digit there, largest first. Add the
 * points in that order, and note the running sum after each size. A point with digit d is then in d of those notes, so
 * their total is the window's sum. Owned by one thread.
 */
public final class Buckets {
    /** Signed digits over this many bits reach any magnitude that {@link Terms} holds. */
    private static final int SCALAR_BITS = 252;

    private static final int MAX_WIDTH = 12;

    // In field products: adding a term, and taking a note into the total.
    private static final int TERM_COST = 8;
    private static final int NOTE_COST = 16;

    private int[] digits = {};
    private int[] order = {};
    private int[] ends = {};

    /** Returns the cheapest width of a window, if {@code lanes} windows are summed at a time. */
    public static int bestWidth(int terms, int lanes) {
        int best = 2;
        for (int width = best + 1; width <= MAX_WIDTH; width++) {
            best = cost(terms, lanes, width) < cost(terms, lanes, best) ? width : best;
        }
        return best;
    }

    public static int windows(int width) {
        return Math.ceilDiv(SCALAR_BITS, width);
    }

    /** Returns the number of sizes that a digit can have, besides zero. */
    public static int sizes(int width) {
        return 1 << (width - 1);
    }

    /**
     * Sorts for one window. Windows are taken from the lowest up, and hand their {@code carries} on, one for each term,
     * at first zero.
     */
    public void sort(Terms terms, int window, int width, byte[] carries) {
        int count = terms.count();
        int sizes = sizes(width);
        if (order.length < count) {
            digits = new int[2 * count];
            order = new int[2 * count];
        }
        if (ends.length < sizes + 2) {
            ends = new int[sizes + 2];
        }
        Arrays.fill(ends, 0, sizes + 2, 0);
        for (int term = 0; term < count; term++) {
            int unsigned = terms.bits(term, window * width, width) + carries[term];
            int carry = (sizes - unsigned) >>> 31;
            int bucket = sizes - Math.abs(unsigned - (carry << width));
            carries[term] = (byte) carry;
            digits[term] = bucket << 1 | (carry ^ terms.negative(term));
            ends[bucket + 1]++;
        }
        // Each bucket's start, which filling it moves to its end.
        for (int bucket = 1; bucket <= sizes; bucket++) {
            ends[bucket] += ends[bucket - 1];
        }
        for (int term = 0; term < count; term++) {
            order[ends[digits[term] >> 1]++] = term << 1 | (digits[term] & 1);
        }
    }

    /** Returns the place after a bucket's last term. Bucket 0 has the largest digits. */
    public int end(int bucket) {
        return ends[bucket];
    }

    /** Returns the term at a place, times two, plus 1 if it is to be subtracted. */
    public int signedTerm(int place) {
        return order[place];
    }

    private static long cost(int terms, int lanes, int width) {
        return Math.ceilDiv(windows(width), lanes) * ((long) TERM_COST * terms + (long) NOTE_COST * sizes(width));
    }
}
