package dev.tosval.core.internal.overlay;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.primitive.SeededHash;
import java.util.Arrays;

/**
 * An overlay's rows, in segments by their hash, and the limits on them. Rows are never removed one by one: when the cache
 * is full, all that the store holds go at once, which costs a hot row one more read now and then and a lookup nothing.
 */
final class RowIndex {
    static final int MAX_SEGMENTS = 32;

    private static final int SEGMENT_SHIFT = 26;
    private static final int BYTES_PER_ROW = 220;
    private static final long HEAP_SHARE = Runtime.getRuntime().maxMemory() / 10;
    private static final int MAX_ROWS = Math.clamp(HEAP_SHARE / BYTES_PER_ROW, 1_000, 160_000);
    private static final long MAX_VALUE_BYTES = Math.min(48L << 20, HEAP_SHARE);

    private final RowSegment[] segments;
    private long added;
    private int size;
    private long valueBytes;
    private int rowLimit = MAX_ROWS;
    private long valueBytesLimit = MAX_VALUE_BYTES;

    /** The count is a power of two. */
    RowIndex(int segmentCount) {
        segments = new RowSegment[segmentCount];
        Arrays.setAll(segments, _ -> new RowSegment());
    }

    /** Never 0. */
    static int hash(Table table, Bytes32 first, Bytes32 second) {
        long hash = SeededHash.mix(table.id(), first.word(0), first.word(1));
        hash = SeededHash.mix(hash, first.word(2), first.word(3));
        if (table.keyLength() > Bytes32.LENGTH) {
            hash = SeededHash.mix(hash, second.word(0), second.word(1));
            hash = SeededHash.mix(hash, second.word(2), second.word(3));
        }
        return (int) hash | Integer.MIN_VALUE;
    }

    RowSegment segment(int hash) {
        return segments[(hash >>> SEGMENT_SHIFT) & (segments.length - 1)];
    }

    void grew(int rows, long bytes) {
        added += rows;
        size += rows;
        valueBytes += bytes;
    }

    long added() {
        return added;
    }

    boolean isFull() {
        return size > rowLimit || valueBytes > valueBytesLimit;
    }

    void dropRowsSavedBefore(long stamp) {
        size = 0;
        valueBytes = 0;
        for (RowSegment segment : segments) {
            valueBytes += segment.dropRowsSavedBefore(stamp);
            size += segment.size();
        }
        // Blocks that alone fill the cache must not make every transaction sweep it.
        rowLimit = Math.max(MAX_ROWS, 2 * size);
        valueBytesLimit = Math.max(MAX_VALUE_BYTES, 2 * valueBytes);
    }
}
