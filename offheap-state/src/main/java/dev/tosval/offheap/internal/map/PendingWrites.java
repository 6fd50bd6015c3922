package dev.tosval.offheap.internal.map;

import dev.tosval.core.internal.table.RecordTable;
import org.agrona.collections.LongArrayList;

/** The records of a buffer that go to one map: their places there, and their keys' hashes. */
final class PendingWrites {
    private final LongArrayList places = new LongArrayList();
    private final LongArrayList hashes = new LongArrayList();
    private long entries;
    private long chunks;

    void add(long place, long hash, int keyLength, int valueLength, int chunkLength) {
        places.addLong(place);
        hashes.addLong(hash);
        if (valueLength != RecordTable.ABSENT) {
            entries += 1 + valueLength / FixedMap.MAX_VALUE_LENGTH;
            chunks += MapShape.chunksOf(keyLength, valueLength, chunkLength);
        }
    }

    int count() {
        return places.size();
    }

    long place(int index) {
        return places.getLong(index);
    }

    long hash(int index) {
        return hashes.getLong(index);
    }

    /** Returns about how much room the records would take if all were new. */
    Load load() {
        return new Load(entries, chunks);
    }

    void clear() {
        places.clear();
        hashes.clear();
        entries = 0;
        chunks = 0;
    }
}
