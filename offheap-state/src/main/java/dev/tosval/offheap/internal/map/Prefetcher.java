package dev.tosval.offheap.internal.map;

import dev.tosval.core.internal.table.RecordTable;
import net.openhft.chronicle.core.Memory;
import net.openhft.chronicle.core.OS;
import net.openhft.chronicle.hash.impl.CompactOffHeapLinearHashTable;
import net.openhft.chronicle.hash.impl.VanillaChronicleHash;
import net.openhft.chronicle.map.ChronicleMap;

/**
 * Brings the slots and entries of several keys into the CPU's caches. A lookup in a large map waits for memory twice, and
 * one lookup at a time leaves the memory system idle; here the waits of a whole batch overlap. It only reads, so no result
 * depends on it. One thread owns an instance.
 */
final class Prefetcher {
    static final int BATCH = 32;

    private final VanillaChronicleHash<?, ?, ?, ?>[] layouts = new VanillaChronicleHash<?, ?, ?, ?>[BATCH];
    private final long[] hashes = new long[BATCH];
    private final long[] segments = new long[BATCH];
    private final long[] slots = new long[BATCH];
    private final long[] entries = new long[BATCH];
    private final long[] entryEnds = new long[BATCH];
    private int count;

    /** Keeps the compiler from dropping the reads. */
    @SuppressWarnings("UnusedVariable")
    private int touched;

    /** Adds a key of a map that stays open until the next {@link #fetch} is over. */
    void add(ChronicleMap<Slice, Slice> map, long hash) {
        VanillaChronicleHash<?, ?, ?, ?> layout = (VanillaChronicleHash<?, ?, ?, ?>) map;
        layouts[count] = layout;
        segments[count] = layout.segmentBaseAddr(layout.hashSplitting.segmentIndex(hash));
        hashes[count++] = layout.hashLookup.maskUnsetKey(layout.hashSplitting.segmentHash(hash));
    }

    /** Fetches some of the records that wait in a buffer. */
    void fetch(RecordTable buffer, PendingWrites writes, int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i++) {
            sum += buffer.touchEntry(writes.place(i));
        }
        touched = sum;
    }

    boolean isFull() {
        return count == BATCH;
    }

    /** Fetches the keys added since the last call. Each loop is short and its reads are independent. */
    void fetch() {
        int keys = count;
        count = 0;
        for (int i = 0; i < keys; i++) {
            CompactOffHeapLinearHashTable index = layouts[i].hashLookup;
            slots[i] = index.readEntry(segments[i], index.hlPos(hashes[i]));
        }
        int found = 0;
        for (int i = 0; i < keys; i++) {
            VanillaChronicleHash<?, ?, ?, ?> layout = layouts[i];
            CompactOffHeapLinearHashTable index = layout.hashLookup;
            long slot = slots[i];
            for (long position = index.hlPos(hashes[i]); !index.empty(slot) && index.key(slot) != hashes[i]; ) {
                position = index.step(position);
                slot = index.readEntry(segments[i], position);
            }
            if (!index.empty(slot)) {
                entries[found] = segments[i] + entrySpace(layout) + index.value(slot) * layout.chunkSize;
                entryEnds[found] = entries[found] + layout.chunkSize - 1;
                found++;
            }
        }
        Memory memory = OS.memory();
        int sum = 0;
        for (int i = 0; i < found; i++) {
            sum += memory.readByte(entries[i]) + memory.readByte(entryEnds[i]);
        }
        touched = sum;
    }

    private static long entrySpace(VanillaChronicleHash<?, ?, ?, ?> layout) {
        return layout.tierHashLookupOuterSize
                + VanillaChronicleHash.TIER_COUNTERS_AREA_SIZE
                + layout.tierFreeListOuterSize
                + layout.tierEntrySpaceInnerOffset;
    }
}
