package dev.tosval.offheap;

import dev.tosval.core.store.RecordValue;
import dev.tosval.offheap.internal.map.RecordMaps;
import java.util.Arrays;

/** Compares two sets of records, by scanning each and looking its records up in the other. */
final class MapComparison {
    private MapComparison() {}

    /** Returns the number of records, or throws at the first that differs. */
    static long countEqual(RecordMaps actual, RecordMaps expected, Object store) {
        long count = countFoundIn(actual, expected, store);
        if (countFoundIn(expected, actual, store) != count) {
            throw damaged(store, "repeat a record");
        }
        return count;
    }

    private static long countFoundIn(RecordMaps other, RecordMaps scanned, Object store) {
        RecordValue value = new RecordValue();
        long[] count = {0};
        scanned.scanAll((key, bytes, offset, length) -> {
            if (!other.read(key, value)
                    || !Arrays.equals(value.bytes(), 0, value.length(), bytes, offset, offset + length)) {
                throw damaged(store, "do not hold what was committed for record " + key);
            }
            count[0]++;
        });
        return count[0];
    }

    private static UnusableStoreException damaged(Object store, String fault) {
        return new UnusableStoreException(UnusableStoreException.Kind.DAMAGED, "the maps of " + store + " " + fault);
    }
}
