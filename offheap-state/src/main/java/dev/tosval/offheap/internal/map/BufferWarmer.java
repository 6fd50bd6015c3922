package dev.tosval.offheap.internal.map;

import dev.tosval.core.internal.table.RecordTable;
import org.agrona.collections.LongArrayList;

/**
 * Does for a write-back buffer what {@link Prefetcher} does for a map: takes each step of many lookups in one short loop,
 * so that their cache misses overlap. It only reads, so no result depends on it. Owned by the writing thread.
 */
final class BufferWarmer {
    static final int BATCH = 32;

    private final long[] hashes = new long[BATCH];
    private final LongArrayList places = new LongArrayList();

    @SuppressWarnings("UnusedVariable") // keeps the JIT from removing the loads
    private long touched;

    /** Warms a batch of packed records from {@code start} on, while they are of one table. Returns their number. */
    int warmKeys(RecordTable buffer, byte[] packed, int start, int end) {
        int table = Packed.table(packed, start);
        int count = 0;
        for (int at = start;
                at < end && count < BATCH && Packed.table(packed, at) == table;
                at = Packed.next(packed, at)) {
            hashes[count++] = RecordTable.hash(packed, Packed.keyOffset(at), Packed.keyLength(packed, at));
        }
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += buffer.touchSlot(hashes[i]);
        }
        touched = sum;
        places.clear();
        for (int i = 0; i < count; i++) {
            long place = buffer.guessPlace(hashes[i]);
            if (place != RecordTable.NOWHERE) {
                places.addLong(place);
            }
        }
        warmPlaces(buffer, places, 0);
        return count;
    }

    /** Returns the hash of a key of the last batch. */
    long hash(int index) {
        return hashes[index];
    }

    /** Warms a batch of entries. */
    void warmPlaces(RecordTable buffer, LongArrayList entries, int from) {
        int to = Math.min(from + BATCH, entries.size());
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += buffer.touchEntry(entries.getLong(i));
        }
        touched += sum;
    }
}
