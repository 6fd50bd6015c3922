package dev.tosval.offheap.internal.map;

import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.store.RecordList;

/** Reads the record at an offset of a {@link RecordList}'s bytes in place, which saves copying its key. */
final class Packed {
    private Packed() {}

    static int table(byte[] packed, int at) {
        return BigEndian.getU8(packed, keyOffset(at));
    }

    static int keyOffset(int at) {
        return at + 1;
    }

    static int keyLength(byte[] packed, int at) {
        return packed[at];
    }

    static int valueOffset(byte[] packed, int at) {
        return keyOffset(at) + keyLength(packed, at) + Integer.BYTES;
    }

    static int valueLength(byte[] packed, int at) {
        return BigEndian.getInt(packed, valueOffset(packed, at) - Integer.BYTES);
    }

    static int next(byte[] packed, int at) {
        return valueOffset(packed, at) + Math.max(valueLength(packed, at), 0);
    }
}
