package dev.tosval.offheap.internal.map;

import dev.tosval.core.internal.table.RecordTable;
import dev.tosval.core.store.RecordList;
import java.util.Map;
import java.util.TreeMap;
import org.agrona.collections.Long2LongHashMap;

/**
 * Estimates how large a series of writes leaves each table, by following one key in every few hundred. Maps that are
 * rebuilt at that size need not grow on the way, which would copy every record again.
 */
public final class SizeSample {
    private static final int KEYS_PER_SAMPLE = 256;

    /** Fewer say too little, and such a table grows in no time. */
    private static final int MIN_SAMPLES = 64;

    /** By the key's hash, its table in the high half and its chunks in the low. */
    private final Long2LongHashMap sampled = new Long2LongHashMap(-1);

    public void add(RecordList writes) {
        byte[] packed = writes.bytes();
        for (int at = 0; at < writes.length(); at = Packed.next(packed, at)) {
            long hash = RecordTable.hash(packed, Packed.keyOffset(at), Packed.keyLength(packed, at));
            if (hash % KEYS_PER_SAMPLE == 0) {
                follow(hash, Packed.table(packed, at), Packed.keyLength(packed, at), Packed.valueLength(packed, at));
            }
        }
    }

    /** Returns the estimates by table. */
    Map<Integer, Load> loads() {
        Map<Integer, Load> loads = new TreeMap<>();
        sampled.forEachLong((_, sample) -> loads.merge(
                (int) (sample >>> Integer.SIZE),
                new Load(KEYS_PER_SAMPLE, (long) KEYS_PER_SAMPLE * (int) sample),
                Load::plus));
        loads.values().removeIf(load -> load.entries() < MIN_SAMPLES * KEYS_PER_SAMPLE);
        return loads;
    }

    private void follow(long hash, int table, int keyLength, int valueLength) {
        if (valueLength == RecordList.ABSENT) {
            sampled.remove(hash);
        } else {
            int firstPiece = Math.min(valueLength, FixedMap.MAX_VALUE_LENGTH); // one giant must not count for hundreds
            int chunks = MapShape.chunksOf(keyLength, firstPiece, MapShape.chunkLengthOf(table));
            sampled.put(hash, (long) table << Integer.SIZE | chunks);
        }
    }
}
