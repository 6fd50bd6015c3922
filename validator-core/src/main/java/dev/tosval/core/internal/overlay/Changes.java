package dev.tosval.core.internal.overlay;

import dev.tosval.core.internal.util.PrefixSort;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;

/** What one block did to the records, in ascending key order. Reused from block to block. */
public final class Changes {
    private static final int INDEX_BITS = 26;

    private final RecordList after = new RecordList();
    private final RecordList before = new RecordList();
    private final RecordKey key = new RecordKey();
    private final SavedRows written;
    private final PrefixSort sorter = new PrefixSort(INDEX_BITS, this::compareKeys);
    private long[] order = new long[64];

    Changes(SavedRows written) {
        this.written = written;
    }

    /** Returns the new values. */
    public RecordList after() {
        return after;
    }

    /** Returns the old values of the same keys. */
    public RecordList before() {
        return before;
    }

    /** Starts over with the changes to the tables that the state root covers. */
    public void collectShared() {
        after.clear();
        before.clear();
        collect(false);
    }

    /** Appends the changes to the local tables, whose keys sort last. */
    public void appendLocal() {
        collect(true);
    }

    private void collect(boolean local) {
        if (order.length < written.size()) {
            order = new long[2 * written.size()];
        }
        int count = 0;
        for (int i = 0; i < written.size(); i++) {
            Row row = written.row(i);
            if (row.table.isLocal() == local && !written.isUnchanged(i)) {
                order[count++] = sorter.item((long) row.table.id() << 56 | row.keyWord(0) >>> 8, i);
            }
        }
        sorter.sort(order, count);
        for (int i = 0; i < count; i++) {
            int index = sorter.index(order[i]);
            Row row = written.row(index);
            row.writeKey(key);
            after.add(key, row.bytes, 0, row.length);
            written.addSavedValueTo(before, key, index);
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
