package dev.tosval.core.internal.overlay;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.RecordValue;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds cached rows by key, and recycles them. One thread at a time may add a row. Others may look meanwhile, and then
 * either find it whole or do not find it. Agrona's maps would need a key object for each lookup, and allow no such
 * readers.
 */
final class RowSegment {
    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Row[].class);
    private static final int FIRST_SLOTS = 64;

    /** Open addressing with linear probing, at most half full. Probing reads only the hashes, where 0 is a free slot. */
    private static final class Slots {
        final int[] hashes;
        final @Nullable Row[] rows;

        Slots(int count) {
            hashes = new int[count];
            rows = new Row[count];
        }

        /** Returns the first slot from {@code start} on that is free or has this hash. */
        int probe(int hash, int start) {
            int mask = hashes.length - 1;
            int slot = start & mask;
            for (int found = hashes[slot]; found != hash && found != 0; found = hashes[slot]) {
                slot = (slot + 1) & mask;
            }
            return slot;
        }

        void link(Row row) {
            int slot = probe(0, row.hash);
            hashes[slot] = row.hash;
            SLOT.setRelease(rows, slot, row);
        }
    }

    private Slots slots = new Slots(FIRST_SLOTS);

    /** The first {@link #size} are in use; the rest wait for reuse. */
    private Row[] rows = new Row[FIRST_SLOTS / 2];

    private int size;

    @Nullable
    Row find(Table table, Bytes32 first, Bytes32 second, int hash) {
        Slots seen = slots;
        for (int slot = seen.probe(hash, hash); ; slot = seen.probe(hash, slot + 1)) {
            Row row = (Row) SLOT.getAcquire(seen.rows, slot);
            if (row == null || row.hasKey(table, first, second)) {
                return row;
            }
        }
    }

    /** Returns what is almost surely the row with this hash's key, without reading it. */
    @Nullable
    Row findByHash(int hash) {
        Slots seen = slots;
        return (Row) SLOT.getAcquire(seen.rows, seen.probe(hash, hash));
    }

    /** Reads where a lookup would start, and returns something that depends on it. */
    int touchSlot(int hash) {
        Slots seen = slots;
        int slot = hash & (seen.hashes.length - 1);
        return seen.hashes[slot] + (seen.rows[slot] == null ? 0 : 1);
    }

    /** Adds a row with a copy of {@code value}, or one with no record if that is null. */
    Row add(Overlay writer, Table table, Bytes32 first, Bytes32 second, int hash, @Nullable RecordValue value) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
        }
        if (2 * size >= slots.hashes.length) {
            slots = linked(new Slots(2 * slots.hashes.length));
        }
        if (rows[size] == null) {
            rows[size] = new Row(writer);
        }
        Row row = rows[size++];
        row.assign(table, first, second, hash, value);
        slots.link(row);
        return row;
    }

    int size() {
        return size;
    }

    /** Returns the bytes of the arrays of the rows that stay. */
    long dropRowsSavedBefore(long stamp) {
        if (size == 0) {
            return 0;
        }
        boolean mostlyEmpty = slots.hashes.length > Math.max(FIRST_SLOTS, 64L * size);
        int kept = 0;
        long keptBytes = 0;
        for (int i = 0; i < size; i++) {
            Row row = rows[i];
            if (row.savedFor >= stamp) {
                keptBytes += row.capacity;
                rows[i] = rows[kept];
                rows[kept++] = row;
            } else {
                row.release();
            }
        }
        size = kept;
        // An overlay that is cleared often must not pay each time for having once been large.
        slots = linked(mostlyEmpty ? new Slots(slots.hashes.length / 2) : emptied(slots));
        return keptBytes;
    }

    private static Slots emptied(Slots used) {
        Arrays.fill(used.hashes, 0);
        Arrays.fill(used.rows, null);
        return used;
    }

    private Slots linked(Slots empty) {
        for (int i = 0; i < size; i++) {
            empty.link(rows[i]);
        }
        return empty;
    }
}
