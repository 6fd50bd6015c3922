package dev.tosval.core.internal.overlay;

import dev.tosval.core.bytes.Bytes32;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds cached rows by key, and recycles them. Rows are never removed one by one: when the cache is full, all that the
 * block has not written go at once, which costs a hot row one more read now and then and a lookup nothing.
 */
final class RowIndex {
    private static final int MAX_ROWS = 160_000;
    private static final long MAX_VALUE_BYTES = 48L << 20;

    /** Open addressing with linear probing, at most half full. */
    private @Nullable Row[] slots = new Row[64];

    /** The first {@link #size} are in use; the rest wait for reuse. */
    private final List<Row> rows = new ArrayList<>();

    private int size;
    private long valueBytes;
    private int rowLimit = MAX_ROWS;
    private long valueBytesLimit = MAX_VALUE_BYTES;

    @Nullable
    Row find(Table table, Bytes32 first, Bytes32 second, int hash) {
        int mask = slots.length - 1;
        for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
            Row row = slots[slot];
            if (row == null || (row.hash == hash && row.hasKey(table, first, second))) {
                return row;
            }
        }
    }

    Row add(Overlay overlay, Table table, Bytes32 first, Bytes32 second, int hash) {
        if (2 * size >= slots.length) {
            slots = new Row[2 * slots.length];
            linkAll();
        }
        if (size == rows.size()) {
            rows.add(new Row(overlay));
        }
        Row row = rows.get(size++);
        row.assign(table, first, second, hash);
        valueBytes += row.bytes.length;
        link(row);
        return row;
    }

    void grew(int bytes) {
        valueBytes += bytes;
    }

    boolean isFull() {
        return size > rowLimit || valueBytes > valueBytesLimit;
    }

    void dropCleanRows() {
        int kept = 0;
        valueBytes = 0;
        for (int i = 0; i < size; i++) {
            Row row = rows.get(i);
            if (row.dirty) {
                valueBytes += row.bytes.length;
                Collections.swap(rows, i, kept++);
            } else {
                row.release();
            }
        }
        size = kept;
        Arrays.fill(slots, null);
        linkAll();
        // A block that alone fills the cache must not make every transaction sweep it.
        rowLimit = Math.max(MAX_ROWS, 2 * size);
        valueBytesLimit = Math.max(MAX_VALUE_BYTES, 2 * valueBytes);
    }

    private void linkAll() {
        for (int i = 0; i < size; i++) {
            link(rows.get(i));
        }
    }

    private void link(Row row) {
        int mask = slots.length - 1;
        int slot = row.hash & mask;
        while (slots[slot] != null) {
            slot = (slot + 1) & mask;
        }
        slots[slot] = row;
    }
}
