package dev.tosval.ledger.chain;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.input.InputException;
import dev.tosval.ledger.database.Column;
import dev.tosval.ledger.database.Database;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a column that is keyed by hash, read in one pass and held off the heap. Stepping over a row takes RocksDB a
 * fifteenth of the time of looking one up, so this pays when a good part of the column is wanted. It is only a cache, and
 * may lack any row. One thread fills it, and then any may read.
 *
 * <pre>
 * slot: | u64 the key's first bytes, 0 if free | u64 chunk and offset of its row, 0 if none |
 * row:  | u32 length of the value | key | value |
 * </pre>
 */
final class Sweep implements AutoCloseable {
    static final int MAX_KEYS = 1 << 20;

    private static final int MAX_PROBES = 32;
    private static final int CHUNK_BYTES = 1 << 20;
    private static final int MAX_CHUNKS = 384;
    private static final int VALUE_OFFSET = Integer.BYTES + Bytes32.LENGTH;
    private static final long NO_SLOT = -1;

    private final Arena arena = Arena.ofShared();
    private final List<MemorySegment> chunks = new ArrayList<>();
    private final int slotBits;
    private final MemorySegment slots;
    private int used = CHUNK_BYTES;

    /** Makes room for about so many keys, at most {@link #MAX_KEYS}. */
    Sweep(int keys) {
        slotBits = Integer.SIZE - Integer.numberOfLeadingZeros(2 * Math.max(keys, 1) - 1);
        slots = arena.allocate(JAVA_LONG, 2 * ((1L << slotBits) + MAX_PROBES));
    }

    void want(Bytes32 key) {
        long slot = slotOf(key.word(0));
        if (slot != NO_SLOT) {
            slots.setAtIndex(JAVA_LONG, slot, key.word(0));
        }
    }

    /** Reads the wanted rows. Damage ends it early, and is left for the look-up that needs that row to report. */
    void read(Database database, Column column) {
        try {
            database.pick(
                    column, key -> key.length == Bytes32.LENGTH && wantedAt(Bytes32.of(key)) != NO_SLOT, this::keep);
        } catch (InputException _) {
            // What was read before it is still good.
        }
    }

    byte @Nullable [] find(Bytes32 key) {
        long slot = wantedAt(key);
        long place = slot == NO_SLOT ? 0 : slots.getAtIndex(JAVA_LONG, slot + 1);
        if (place == 0) {
            return null;
        }
        MemorySegment chunk = chunks.get((int) (place >>> Integer.SIZE) - 1);
        int offset = (int) place;
        byte[] row = new byte[Bytes32.LENGTH + chunk.get(JAVA_INT_UNALIGNED, offset)];
        MemorySegment.copy(chunk, JAVA_BYTE, offset + Integer.BYTES, row, 0, row.length);
        return key.matches(row, 0) ? Arrays.copyOfRange(row, Bytes32.LENGTH, row.length) : null;
    }

    @Override
    public void close() {
        arena.close();
    }

    private void keep(byte[] key, byte[] value) {
        int length = VALUE_OFFSET + value.length;
        if (length > CHUNK_BYTES - used) {
            if (length > CHUNK_BYTES || chunks.size() == MAX_CHUNKS) {
                return;
            }
            chunks.add(arena.allocate(CHUNK_BYTES));
            used = 0;
        }
        MemorySegment chunk = chunks.getLast();
        chunk.set(JAVA_INT_UNALIGNED, used, value.length);
        MemorySegment.copy(key, 0, chunk, JAVA_BYTE, used + Integer.BYTES, key.length);
        MemorySegment.copy(value, 0, chunk, JAVA_BYTE, used + VALUE_OFFSET, value.length);
        slots.setAtIndex(JAVA_LONG, wantedAt(Bytes32.of(key)) + 1, (long) chunks.size() << Integer.SIZE | used);
        used += length;
    }

    private long wantedAt(Bytes32 key) {
        long slot = slotOf(key.word(0));
        return slot != NO_SLOT && slots.getAtIndex(JAVA_LONG, slot) != 0 ? slot : NO_SLOT;
    }

    /** Finds the slot with this prefix, or the free one that it would take. Keys in order visit the slots in order. */
    private long slotOf(long prefix) {
        long home = prefix >>> (Long.SIZE - slotBits);
        for (long slot = 2 * home; slot < 2 * (home + MAX_PROBES); slot += 2) {
            long present = slots.getAtIndex(JAVA_LONG, slot);
            if (present == prefix || present == 0) {
                return slot;
            }
        }
        return NO_SLOT;
    }
}
