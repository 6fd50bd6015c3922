package dev.tosval.core.internal.overlay;

import dev.tosval.core.internal.util.BigEndian;
import dev.tosval.core.internal.util.PrefixSort;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.StateStore;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Walks one table of a store in ascending key order. Stores keep no order, so the table is first copied into native
 * memory, in buckets by the key's first byte; the heap holds only the order of one bucket at a time.
 */
public final class SortedRecords implements AutoCloseable {
    private static final int BUCKETS = 256;
    private static final int FIRST_CHUNK_BYTES = 1 << 10;
    private static final int MAX_CHUNK_BYTES = 1 << 18;
    private static final int INDEX_BITS = 30;
    private static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT_UNALIGNED;
    private static final ValueLayout.OfLong WORD = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.BIG_ENDIAN);

    /** Records one after another, each {@code | i32 value length | key, zero-padded to 64 bits or more | value |}. */
    private static final class Chunk {
        final MemorySegment memory;
        int used;

        Chunk(MemorySegment memory) {
            this.memory = memory;
        }
    }

    private final Arena arena = Arena.ofConfined();
    private final List<List<Chunk>> buckets = new ArrayList<>();
    private final PrefixSort sorter = new PrefixSort(INDEX_BITS, this::compareKeys);
    private final RecordKey key = new RecordKey();
    private final RecordValue value = new RecordValue();
    private final Row row = new Row(new Overlay((_, _) -> false));
    private int keyLength;

    // The bucket being walked: where each record is (chunk and offset), and their order.
    private int bucket = -1;
    private List<Chunk> chunks = List.of();
    private long[] places = new long[16];
    private long[] order = new long[16];
    private int count;
    private int position;

    public SortedRecords(StateStore store, int table) {
        key.bytes()[0] = (byte) table;
        for (int i = 0; i < BUCKETS; i++) {
            buckets.add(new ArrayList<>());
        }
        try {
            store.scan(table, this::copy);
        } catch (RuntimeException e) {
            arena.close();
            throw e;
        }
    }

    /** Moves to the next record, or returns false after the last. */
    public boolean next() {
        while (position == count) {
            if (bucket == BUCKETS - 1) {
                return false;
            }
            sortBucket(buckets.get(++bucket));
        }
        long place = places[sorter.index(order[position++])];
        MemorySegment memory = memoryOf(place);
        int length = memory.get(INT, offsetOf(place));
        long keyOffset = offsetOf(place) + Integer.BYTES;
        MemorySegment.copy(memory, ValueLayout.JAVA_BYTE, keyOffset, key.resize(1 + keyLength), 1, keyLength);
        MemorySegment.copy(
                memory, ValueLayout.JAVA_BYTE, keyOffset + paddedKeyLength(), value.resize(length), 0, length);
        return true;
    }

    public RecordKey key() {
        return key;
    }

    public RecordValue value() {
        return value;
    }

    /** Returns the value as a row, for the record classes to read. */
    public Row row() {
        row.fill(value.bytes(), 0, value.length());
        return row;
    }

    @Override
    public void close() {
        arena.close();
    }

    private void copy(RecordKey recordKey, byte[] bytes, int offset, int length) {
        keyLength = recordKey.length() - 1;
        int size = Integer.BYTES + paddedKeyLength() + length;
        Chunk chunk = chunkWithRoom(buckets.get(keyLength == 0 ? 0 : BigEndian.getU8(recordKey.bytes(), 1)), size);
        long keyOffset = (long) chunk.used + Integer.BYTES;
        chunk.memory.set(INT, chunk.used, length);
        MemorySegment.copy(recordKey.bytes(), 1, chunk.memory, ValueLayout.JAVA_BYTE, keyOffset, keyLength);
        MemorySegment.copy(bytes, offset, chunk.memory, ValueLayout.JAVA_BYTE, keyOffset + paddedKeyLength(), length);
        chunk.used += size;
    }

    private Chunk chunkWithRoom(List<Chunk> list, int size) {
        if (list.isEmpty() || list.getLast().memory.byteSize() - list.getLast().used < size) {
            long usual = list.isEmpty()
                    ? FIRST_CHUNK_BYTES
                    : Math.min(2 * list.getLast().memory.byteSize(), MAX_CHUNK_BYTES);
            list.add(new Chunk(arena.allocate(Math.max(usual, size))));
        }
        return list.getLast();
    }

    private void sortBucket(List<Chunk> bucketChunks) {
        chunks = bucketChunks;
        count = 0;
        position = 0;
        for (int c = 0; c < chunks.size(); c++) {
            Chunk chunk = chunks.get(c);
            for (int at = 0; at < chunk.used; at += Integer.BYTES + paddedKeyLength() + chunk.memory.get(INT, at)) {
                if (count == places.length) {
                    places = Arrays.copyOf(places, 2 * count);
                    order = Arrays.copyOf(order, 2 * count);
                }
                places[count] = (long) c << Integer.SIZE | at;
                order[count] = sorter.item(keyWord(count, 0) << Byte.SIZE, count);
                count++;
            }
        }
        sorter.sort(order, count);
    }

    private int compareKeys(int a, int b) {
        int difference = 0;
        for (int offset = 0; difference == 0 && offset < keyLength; offset += Long.BYTES) {
            difference = Long.compareUnsigned(keyWord(a, offset), keyWord(b, offset));
        }
        return difference;
    }

    private long keyWord(int index, int offset) {
        return memoryOf(places[index]).get(WORD, offsetOf(places[index]) + Integer.BYTES + offset);
    }

    private static long offsetOf(long place) {
        return place & 0xffff_ffffL;
    }

    private MemorySegment memoryOf(long place) {
        return chunks.get((int) (place >>> Integer.SIZE)).memory;
    }

    private int paddedKeyLength() {
        return Math.max(keyLength, Long.BYTES);
    }
}
