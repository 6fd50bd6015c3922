package dev.tosval.core.internal.overlay;

import dev.tosval.core.internal.util.PrefixSort;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;

/** What one block did to the records. Reused from block to block. */
public final class Changes {
    private static final int INDEX_BITS = 26;

    private final RecordList after = new RecordList();
    private final RecordList before = new RecordList();
    private final RecordKey key = new RecordKey();
    private final SavedRows written;
    private final PrefixSort sorter = new PrefixSort(INDEX_BITS, this::compareKeys);
    private final RecordList unsorted = new RecordList();
    private long[] order = new long[64];
    private int[] starts = new int[65];
    private int firstLocal;

    Changes(SavedRows written) {
        this.written = written;
    }

    /** Returns the new values, in ascending key order. */
    public RecordList after() {
        return after;
    }

    /** Returns the old values of the same keys, in any order. */
    public RecordList before() {
        return before;
    }

    /** Starts over with the changes to the tables that the state root covers. */
    public void collectShared() {
        after.clear();
        before.clear();
        firstLocal = written.size();
        collect(0, false);
    }

    /** Appends the changes to the local tables, whose keys sort last. */
    public void appendLocal() {
        collect(firstLocal, true);
    }

    // Rows are scattered over the heap, so each is visited once, and what gets sorted is the packed copies.
    private void collect(int from, boolean local) {
        if (order.length < written.size()) {
            order = new long[2 * written.size()];
            starts = new int[order.length + 1];
        }
        unsorted.clear();
        int count = 0;
        for (int i = from; i < written.size(); i++) {
            Row row = written.rowInTurn(i);
            starts[i] = unsorted.length();
            if (row.table.isLocal() != local) {
                firstLocal = Math.min(firstLocal, i);
            } else if (!written.isUnchanged(i)) {
                row.writeKey(key);
                unsorted.add(key, row.bytes, 0, row.length);
                written.addSavedValueTo(before, key, i);
                order[count++] = sorter.item((long) row.table.id() << 56 | row.keyWord(0) >>> 8, i);
            }
        }
        starts[written.size()] = unsorted.length();
        sorter.sort(order, count);
        for (int i = 0; i < count; i++) {
            int index = sorter.index(order[i]);
            after.append(unsorted.bytes(), starts[index], starts[index + 1] - starts[index]);
        }
    }

    private int compareKeys(int first, int second) {
        Row a = written.row(first);
        Row b = written.row(second);
        int order = 0;
        for (int word = 0; order == 0 && word < a.table.keyLength() / Long.BYTES; word++) {
            order = Long.compareUnsigned(a.keyWord(word), b.keyWord(word));
        }
        return order;
    }
}
