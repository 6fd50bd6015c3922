package dev.tosval.core.internal.primitive;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * Sorts items with long keys without allocating. Each item is a {@code long} of the key's first bits over the item's
 * index, so that the JDK's vectorised sort does nearly all the work; only items that share those bits are compared in
 * full.
 */
public final class PrefixSort {
    private final int indexBits;
    private final IntBinaryOperator compareInFull;

    /** The comparator takes two indexes, each below {@code 2^indexBits}. */
    public PrefixSort(int indexBits, IntBinaryOperator compareInFull) {
        this.indexBits = indexBits;
        this.compareInFull = compareInFull;
    }

    /** Packs the first 64 bits of a key, taken as unsigned, with an index. */
    public long item(long keyPrefix, int index) {
        return (keyPrefix ^ Long.MIN_VALUE) >> indexBits << indexBits | index;
    }

    public int index(long item) {
        return (int) (item & ((1L << indexBits) - 1));
    }

    public void sort(long[] items, int count) {
        Arrays.sort(items, 0, count);
        int start = 0;
        for (int end = 1; end <= count; end++) {
            if (end == count || items[end] >> indexBits != items[start] >> indexBits) {
                if (end - start > 1) {
                    heapSort(items, start, end - start);
                }
                start = end;
            }
        }
    }

    // Senders choose keys, so a run of equal prefixes can be long.
    private void heapSort(long[] items, int base, int count) {
        for (int parent = count / 2 - 1; parent >= 0; parent--) {
            siftDown(items, base, parent, count);
        }
        for (int last = count - 1; last > 0; last--) {
            swap(items, base, base + last);
            siftDown(items, base, 0, last);
        }
    }

    private void siftDown(long[] items, int base, int from, int count) {
        int parent = from;
        for (int child = 2 * parent + 1; child < count; child = 2 * parent + 1) {
            if (child + 1 < count && isBefore(items[base + child], items[base + child + 1])) {
                child++;
            }
            if (!isBefore(items[base + parent], items[base + child])) {
                return;
            }
            swap(items, base + parent, base + child);
            parent = child;
        }
    }

    private boolean isBefore(long a, long b) {
        return compareInFull.applyAsInt(index(a), index(b)) < 0;
    }

    private static void swap(long[] items, int a, int b) {
        long item = items[a];
        items[a] = items[b];
        items[b] = item;
    }
}
