package dev.tosval.core.internal.overlay;

import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import java.util.Arrays;

/** Copies of rows as the records of a {@link RecordList}, which can also be found by their index. */
final class PackedRows {
    private byte[] bytes = {};
    private int[] starts = {0};
    private int size;

    void clear() {
        size = 0;
    }

    void add(Row row) {
        int start = starts[size];
        reserve(size + 1, Math.addExact(start, Row.MAX_PACKED_PREFIX + row.length()));
        starts[++size] = row.packInto(bytes, start);
    }

    void addAll(PackedRows more) {
        int start = starts[size];
        int length = more.starts[more.size];
        reserve(size + more.size, Math.addExact(start, length + Row.MAX_PACKED_PREFIX));
        System.arraycopy(more.bytes, 0, bytes, start, length);
        for (int i = 1; i <= more.size; i++) {
            starts[size + i] = start + more.starts[i];
        }
        size += more.size;
    }

    boolean isLocal(int index) {
        return BigEndian.getU8(bytes, keyOffset(index)) >= Table.FIRST_LOCAL_ID;
    }

    RecordKey key(int index, RecordKey into) {
        return into.set(bytes, keyOffset(index), keyEnd(index) - keyOffset(index));
    }

    /** Returns 8 bytes from the key's start. A shorter key is its table's only one, so what follows it does no harm. */
    long keyPrefix(int index) {
        return BigEndian.getLong(bytes, keyOffset(index));
    }

    int compareKeys(int a, int b) {
        return Arrays.compareUnsigned(bytes, keyOffset(a), keyEnd(a), bytes, keyOffset(b), keyEnd(b));
    }

    /** Returns whether a row's value is the one saved at the same index. */
    boolean matches(int index, SavedValues values) {
        return values.matches(index, bytes, keyEnd(index) + Integer.BYTES, BigEndian.getInt(bytes, keyEnd(index)));
    }

    void appendTo(RecordList records, int index) {
        records.append(bytes, starts[index], starts[index + 1] - starts[index]);
    }

    long heapBytes() {
        return bytes.length + (long) Integer.BYTES * starts.length;
    }

    private int keyOffset(int index) {
        return starts[index] + 1;
    }

    private int keyEnd(int index) {
        return keyOffset(index) + bytes[starts[index]];
    }

    private void reserve(int count, int length) {
        if (count >= starts.length) {
            starts = Arrays.copyOf(starts, Math.max(count + 1, 2 * starts.length));
        }
        if (length > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(length, bytes.length + bytes.length / 2));
        }
    }
}
