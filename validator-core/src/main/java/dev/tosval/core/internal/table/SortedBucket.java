package dev.tosval.core.internal.table;

import dev.tosval.core.internal.primitive.PrefixSort;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The order of the records in one bucket of several {@link RecordBuckets}. One thread at a time uses and reuses it. */
public final class SortedBucket {
    private static final int INDEX_BITS = 30;
    private static final ValueLayout.OfLong WORD = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.BIG_ENDIAN);

    private final PrefixSort sorter = new PrefixSort(INDEX_BITS, this::compareKeys);
    private final List<MemorySegment> chunks = new ArrayList<>();
    private int keyLength;

    /** Where each record is: its chunk over its offset. */
    private long[] places = new long[16];

    private long[] order = new long[16];
    private int count;

    /** Takes on a bucket of copies that are not empty. */
    public void sort(List<RecordBuckets> copies, int bucket) {
        chunks.clear();
        count = 0;
        for (RecordBuckets copy : copies) {
            keyLength = copy.keyLength();
            copy.chunks(bucket).forEach(this::add);
        }
        sorter.sort(order, count);
    }

    public int count() {
        return count;
    }

    /** Returns the length of every key, without the table byte. */
    public int keyLength() {
        return keyLength;
    }

    /** Returns the place of the record that is this far up in key order. */
    public long place(int rank) {
        return places[sorter.index(order[rank])];
    }

    public int valueLength(long place) {
        return memoryOf(place).get(RecordBuckets.INT, offsetOf(place));
    }

    /** Copies a record out, its key behind the table byte that {@code key} holds. */
    public void copy(long place, byte[] key, byte[] value) {
        MemorySegment memory = memoryOf(place);
        long valueOffset = offsetOf(place) + RecordBuckets.valueOffset(keyLength);
        MemorySegment.copy(memory, ValueLayout.JAVA_BYTE, offsetOf(place) + Integer.BYTES, key, 1, keyLength);
        MemorySegment.copy(memory, ValueLayout.JAVA_BYTE, valueOffset, value, 0, valueLength(place));
    }

    private void add(RecordBuckets.Chunk chunk) {
        long number = chunks.size();
        chunks.add(chunk.memory);
        int valueOffset = RecordBuckets.valueOffset(keyLength);
        for (int at = 0; at < chunk.used; at += valueOffset + chunk.memory.get(RecordBuckets.INT, at)) {
            if (count == places.length) {
                places = Arrays.copyOf(places, 2 * count);
                order = Arrays.copyOf(order, 2 * count);
            }
            places[count] = number << Integer.SIZE | at;
            order[count] = sorter.item(keyWord(count, 0) << Byte.SIZE, count);
            count++;
        }
    }

    private int compareKeys(int a, int b) {
        int difference = 0;
        for (int offset = 0; difference == 0 && offset < keyLength; offset += Long.BYTES) {
            int start = Math.max(0, Math.min(offset, keyLength - Long.BYTES)); // the last word must end with the key
            difference = Long.compareUnsigned(keyWord(a, start), keyWord(b, start));
        }
        return difference;
    }

    private long keyWord(int index, int offset) {
        return memoryOf(places[index]).get(WORD, offsetOf(places[index]) + Integer.BYTES + offset);
    }

    private MemorySegment memoryOf(long place) {
        return chunks.get((int) (place >>> Integer.SIZE));
    }

    private static long offsetOf(long place) {
        return place & 0xffff_ffffL;
    }
}
