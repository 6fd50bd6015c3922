package dev.tosval.core.internal.table;

import dev.tosval.core.internal.primitive.BigEndian;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;

/**
 * Copies of records of one table in native memory, in a bucket for each first byte of the key. Their keys, here without
 * the table byte, all have one length. One thread fills it; any may then read.
 *
 * <pre>
 * | i32 value length | key, zero-padded to 64 bits or more | value |
 * </pre>
 */
public final class RecordBuckets {
    public static final int COUNT = 256;

    static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT_UNALIGNED;

    private static final int FIRST_CHUNK_BYTES = 1 << 10;
    private static final int MAX_CHUNK_BYTES = 1 << 15;

    /** Records one after another. */
    static final class Chunk {
        final MemorySegment memory;
        int used;

        Chunk(MemorySegment memory) {
            this.memory = memory;
        }
    }

    private final Arena arena;
    private final List<List<Chunk>> buckets = new ArrayList<>();
    private int keyLength;

    public RecordBuckets(Arena arena) {
        this.arena = arena;
    }

    /** Adds a record; {@code key} still starts with its table byte. */
    public void add(byte[] key, int wholeKeyLength, byte[] value, int offset, int length) {
        while (buckets.size() < COUNT) {
            buckets.add(new ArrayList<>());
        }
        keyLength = wholeKeyLength - 1;
        int size = valueOffset(keyLength) + length;
        Chunk chunk = chunkWithRoom(buckets.get(keyLength == 0 ? 0 : BigEndian.getU8(key, 1)), size);
        long at = chunk.used;
        chunk.memory.set(INT, at, length);
        MemorySegment.copy(key, 1, chunk.memory, ValueLayout.JAVA_BYTE, at + Integer.BYTES, keyLength);
        MemorySegment.copy(value, offset, chunk.memory, ValueLayout.JAVA_BYTE, at + valueOffset(keyLength), length);
        chunk.used += size;
    }

    public boolean isEmpty() {
        return buckets.isEmpty();
    }

    int keyLength() {
        return keyLength;
    }

    List<Chunk> chunks(int bucket) {
        return buckets.get(bucket);
    }

    static int valueOffset(int keyLength) {
        return Integer.BYTES + Math.max(keyLength, Long.BYTES);
    }

    private Chunk chunkWithRoom(List<Chunk> chunks, int size) {
        Chunk last = chunks.isEmpty() ? null : chunks.getLast();
        if (last == null || last.memory.byteSize() - last.used < size) {
            long usual = last == null ? FIRST_CHUNK_BYTES : Math.min(2 * last.memory.byteSize(), MAX_CHUNK_BYTES);
            last = new Chunk(arena.allocate(Math.max(usual, size)));
            chunks.add(last);
        }
        return last;
    }
}
