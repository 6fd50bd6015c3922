package dev.tosval.core.internal.overlay;

import dev.tosval.core.internal.util.BigEndian;
import dev.tosval.core.internal.util.PrefixSort;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import java.util.Arrays;

/**
 * What one block did to the records. The overlay's thread only copies the written rows in; any thread may then sort the
 * copies. Reused from block to block.
 */
public final class Changes {
    private static final int INDEX_BITS = 26;

    private final Overlay overlay;
    private final RecordList after = new RecordList();
    private final RecordList before = new RecordList();
    private final RecordKey key = new RecordKey();
    private final PrefixSort sorter = new PrefixSort(INDEX_BITS, this::compareKeys);
    private long[] order = {};
    private int firstLocal;

    // The copies: each row's new value as a record of a RecordList, and its old one.
    private byte[] records = {};
    private int[] starts = {0};
    private final SavedValues oldValues = new SavedValues();

    public Changes(Overlay overlay) {
        this.overlay = overlay;
    }

    /** Returns the new values, in ascending key order. */
    public RecordList after() {
        return after;
    }

    /** Returns the old values of the same keys, in any order. */
    public RecordList before() {
        return before;
    }

    /** Starts over with what the block in progress has changed in the tables that the state root covers. */
    public void collectShared() {
        capture();
        sortShared();
    }

    /** Starts over with all that the block in progress has changed. */
    public void collectAll() {
        collectShared();
        sortLocal();
    }

    /** Copies the rows that the block in progress has written. {@link Overlay#endBlock} does so too. */
    public void capture() {
        capture(overlay.log.written, false);
    }

    /** Starts over with the changes among the copied rows to the tables that the state root covers. */
    public void sortShared() {
        after.clear();
        before.clear();
        firstLocal = oldValues.size();
        sort(0, false);
    }

    /** Appends the changes among them to the local tables, whose keys sort last. */
    public void sortLocal() {
        sort(firstLocal, true);
    }

    public void appendLocal() {
        capture();
        sort(0, true);
    }

    /** Returns about how much of the heap this holds. */
    public long heapBytes() {
        return 2L * records.length + 2L * oldValues.capacity() + 16L * starts.length;
    }

    // Rows are scattered over the heap, so each is visited once, and what gets sorted is the packed copies.
    void capture(SavedRows written, boolean emptiesInbox) {
        int count = written.size();
        if (starts.length <= count) {
            starts = new int[count + count / 4 + 1];
        }
        int end = 0;
        for (int i = 0; i < count; i++) {
            Row row = written.rowInTurn(i);
            int needed = Math.addExact(end, Row.MAX_PACKED_PREFIX + row.length());
            if (needed > records.length) {
                records = Arrays.copyOf(records, Math.max(needed, records.length + records.length / 2));
            }
            end = row.packInto(records, end);
            starts[i + 1] = end;
            if (emptiesInbox) {
                row.clearCredit();
            }
        }
        written.copyValuesTo(oldValues);
    }

    private void sort(int from, boolean local) {
        if (order.length < oldValues.size()) {
            order = new long[starts.length];
        }
        int count = 0;
        for (int i = from; i < oldValues.size(); i++) {
            if (isLocal(i) != local) {
                firstLocal = Math.min(firstLocal, i);
            } else if (isChanged(i)) {
                oldValues.addTo(before, key.set(records, keyOffset(i), keyLength(i)), i);
                order[count++] = sorter.item(keyPrefix(i), i);
            }
        }
        sorter.sort(order, count);
        for (int i = 0; i < count; i++) {
            int index = sorter.index(order[i]);
            after.append(records, starts[index], starts[index + 1] - starts[index]);
        }
    }

    private boolean isLocal(int index) {
        return BigEndian.getU8(records, keyOffset(index)) >= Table.FIRST_LOCAL_ID;
    }

    private boolean isChanged(int index) {
        int lengthOffset = keyOffset(index) + keyLength(index);
        return !oldValues.matches(
                index, records, lengthOffset + Integer.BYTES, BigEndian.getInt(records, lengthOffset));
    }

    /** A table with no key has one record, which its id alone puts in order. */
    private long keyPrefix(int index) {
        return BigEndian.getLong(records, keyOffset(index));
    }

    private int compareKeys(int a, int b) {
        return Arrays.compareUnsigned(
                records, keyOffset(a), keyOffset(a) + keyLength(a), records, keyOffset(b), keyOffset(b) + keyLength(b));
    }

    private int keyOffset(int index) {
        return starts[index] + 1;
    }

    private int keyLength(int index) {
        return records[starts[index]];
    }
}
