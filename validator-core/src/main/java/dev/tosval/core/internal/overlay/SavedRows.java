package dev.tosval.core.internal.overlay;

import dev.tosval.core.internal.util.BigEndian;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import java.util.Arrays;

/**
 * A stack of rows with what each held before it was written.
 *
 * <pre>
 * | i32 value length | u8 credited | u64 credit | value |
 * </pre>
 */
final class SavedRows {
    private static final int CREDITED_OFFSET = 4;
    private static final int CREDIT_OFFSET = 5;
    private static final int VALUE_OFFSET = 13;
    private static final int BATCH = 32;

    private Row[] rows = new Row[16];
    private int[] starts = new int[17];
    private byte[] bytes = new byte[1024];
    private int size;

    @SuppressWarnings("UnusedVariable") // keeps the JIT from removing the loads
    private long touched;

    int size() {
        return size;
    }

    Row row(int index) {
        return rows[index];
    }

    /** As {@link #row}, for a walk over all rows. They have left the CPU's caches, and are fetched a batch at a time. */
    Row rowInTurn(int index) {
        if (index % BATCH == 0) {
            int end = Math.min(index + BATCH, size);
            long sum = 0;
            for (int i = index; i < end; i++) {
                sum += rows[i].touch();
            }
            for (int i = index; i < end; i++) {
                sum += rows[i].touchValue();
            }
            touched = sum;
        }
        return rows[index];
    }

    void push(Row row) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            starts = Arrays.copyOf(starts, 2 * size + 1);
        }
        int start = starts[size];
        int end = Math.addExact(start, VALUE_OFFSET + row.length());
        if (end > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(end, bytes.length + bytes.length / 2));
        }
        BigEndian.putInt(bytes, start, row.length);
        bytes[start + CREDITED_OFFSET] = (byte) (row.credited ? 1 : 0);
        BigEndian.putLong(bytes, start + CREDIT_OFFSET, row.credit);
        System.arraycopy(row.bytes, 0, bytes, start + VALUE_OFFSET, row.length());
        rows[size++] = row;
        starts[size] = end;
    }

    /** Gives the newest row back what it held. */
    Row pop() {
        Row row = rows[--size];
        int start = starts[size];
        row.fill(bytes, start + VALUE_OFFSET, BigEndian.getInt(bytes, start));
        row.credited = bytes[start + CREDITED_OFFSET] != 0;
        row.credit = BigEndian.getLong(bytes, start + CREDIT_OFFSET);
        return row;
    }

    boolean isUnchanged(int index) {
        Row row = rows[index];
        int start = starts[index];
        return row.length == BigEndian.getInt(bytes, start)
                && Arrays.equals(row.bytes, 0, row.length(), bytes, start + VALUE_OFFSET, starts[index + 1]);
    }

    void addSavedValueTo(RecordList records, RecordKey key, int index) {
        records.add(key, bytes, starts[index] + VALUE_OFFSET, BigEndian.getInt(bytes, starts[index]));
    }

    void clear() {
        size = 0;
    }
}
