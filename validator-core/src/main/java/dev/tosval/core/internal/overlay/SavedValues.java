package dev.tosval.core.internal.overlay;

import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import java.util.Arrays;

/**
 * What some rows held, packed one after another in a plain array: Agrona's buffers need a JVM flag that hosts do not pass.
 *
 * <pre>
 * | i32 value length | u8 credited | u64 credit | value |
 * </pre>
 */
final class SavedValues {
    private static final int CREDITED_OFFSET = 4;
    private static final int CREDIT_OFFSET = 5;
    private static final int VALUE_OFFSET = 13;

    private int[] starts = {0};
    private byte[] bytes = {};
    private int size;

    int size() {
        return size;
    }

    int capacity() {
        return bytes.length;
    }

    void add(Row row) {
        int start = starts[size];
        int end = Math.addExact(start, VALUE_OFFSET + row.length());
        reserve(size + 1, end);
        BigEndian.putInt(bytes, start, row.length);
        bytes[start + CREDITED_OFFSET] = (byte) (row.credited ? 1 : 0);
        BigEndian.putLong(bytes, start + CREDIT_OFFSET, row.credit);
        System.arraycopy(row.bytes, 0, bytes, start + VALUE_OFFSET, row.length());
        starts[++size] = end;
    }

    void addAll(SavedValues more) {
        int start = starts[size];
        int length = more.starts[more.size];
        reserve(size + more.size, Math.addExact(start, length));
        System.arraycopy(more.bytes, 0, bytes, start, length);
        for (int i = 1; i <= more.size; i++) {
            starts[size + i] = start + more.starts[i];
        }
        size += more.size;
    }

    void restore(int index, Row into) {
        int start = starts[index];
        into.fill(bytes, start + VALUE_OFFSET, BigEndian.getInt(bytes, start));
        into.credited = bytes[start + CREDITED_OFFSET] != 0;
        into.credit = BigEndian.getLong(bytes, start + CREDIT_OFFSET);
    }

    /** The length may be {@link RecordList#ABSENT}. */
    boolean matches(int index, byte[] value, int offset, int length) {
        int start = starts[index];
        return length == BigEndian.getInt(bytes, start)
                && Arrays.equals(
                        value, offset, offset + Math.max(length, 0), bytes, start + VALUE_OFFSET, starts[index + 1]);
    }

    void addTo(RecordList records, RecordKey key, int index) {
        records.add(key, bytes, starts[index] + VALUE_OFFSET, BigEndian.getInt(bytes, starts[index]));
    }

    void truncate(int newSize) {
        size = newSize;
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
