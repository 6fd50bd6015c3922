package dev.tosval.core.internal.overlay;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.util.SeededHash;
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

    // Open addressing with linear probing, at most half full. Probing reads only the hashes, where 0 is a free slot.
    private int[] hashes = new int[64];
    private @Nullable Row[] slots = new Row[64];

    /** The first {@link #size} are in use; the rest wait for reuse. */
    private final List<Row> rows = new ArrayList<>();

    private int size;
    private long valueBytes;
    private int rowLimit = MAX_ROWS;
    private long valueBytesLimit = MAX_VALUE_BYTES;

    /** Never 0. */
    static int hash(Table table, Bytes32 first, Bytes32 second) {
        long hash = SeededHash.mix(table.id(), first.word(0), first.word(1));
        hash = SeededHash.mix(hash, first.word(2), first.word(3));
        if (table.keyLength() > Bytes32.LENGTH) {
            hash = SeededHash.mix(hash, second.word(0), second.word(1));
            hash = SeededHash.mix(hash, second.word(2), second.word(3));
        }
        return (int) hash | Integer.MIN_VALUE;
    }

    @Nullable
    Row find(Table table, Bytes32 first, Bytes32 second, int hash) {
        for (int slot = probe(hash, hash); ; slot = probe(hash, slot + 1)) {
            Row row = slots[slot];
            if (row == null || row.hasKey(table, first, second)) {
                return row;
            }
        }
    }

    /** Returns what is almost surely the row with this hash's key, without reading it. */
    @Nullable
    Row findByHash(int hash) {
        return slots[probe(hash, hash)];
    }

    /** Reads where a lookup would start, and returns something that depends on it. */
    int touchSlot(int hash) {
        int slot = hash & (hashes.length - 1);
        return hashes[slot] + (slots[slot] == null ? 0 : 1);
    }

    /** Returns the first slot from {@code start} on that is free or has this hash. */
    private int probe(int hash, int start) {
        int mask = hashes.length - 1;
        int slot = start & mask;
        while (hashes[slot] != hash && hashes[slot] != 0) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    Row add(Overlay overlay, Table table, Bytes32 first, Bytes32 second, int hash) {
        if (2 * size >= slots.length) {
            slots = new Row[2 * slots.length];
            hashes = new int[slots.length];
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
        Arrays.fill(hashes, 0);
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
        int slot = probe(0, row.hash);
        hashes[slot] = row.hash;
        slots[slot] = row;
    }
}
