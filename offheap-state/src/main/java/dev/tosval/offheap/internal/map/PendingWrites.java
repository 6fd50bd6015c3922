package dev.tosval.offheap.internal.map;

import dev.tosval.core.internal.table.RecordTable;
import java.util.Arrays;

/** The records of a buffer that go to one map: their places there, and their keys' hashes. */
final class PendingWrites {
    private long[] places = new long[16];
    private long[] hashes = new long[16];
    private int count;
    private long entries;
    private long chunks;

    void add(long place, long hash, int keyLength, int valueLength, int chunkLength) {
        if (count == places.length) {
            places = Arrays.copyOf(places, 2 * count);
            hashes = Arrays.copyOf(hashes, 2 * count);
        }
        places[count] = place;
        hashes[count++] = hash;
        if (valueLength != RecordTable.ABSENT) {
            entries += 1 + valueLength / FixedMap.MAX_VALUE_LENGTH;
            chunks += MapShape.chunksOf(keyLength, valueLength, chunkLength);
        }
    }

    int count() {
        return count;
    }

    long place(int index) {
        return places[index];
    }

    long hash(int index) {
        return hashes[index];
    }

    /** Returns about how much room the records would take if all were new. */
    Load load() {
        return new Load(entries, chunks);
    }

    void clear() {
        count = 0;
        entries = 0;
        chunks = 0;
    }
}
