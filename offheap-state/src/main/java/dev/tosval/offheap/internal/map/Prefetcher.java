package dev.tosval.offheap.internal.map;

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

    private final long[] hashes = new long[BATCH];
    private final long[] segments = new long[BATCH];
    private final long[] slots = new long[BATCH];
    private final long[] entries = new long[BATCH];
    private int count;

    /** Keeps the compiler from dropping the reads. */
    @SuppressWarnings("UnusedVariable")
    private int touched;

    void add(long hash) {
        hashes[count++] = hash;
    }

    boolean isFull() {
        return count == BATCH;
    }

    /** Fetches the keys added since the last call. Each loop is short and its reads are independent. */
    void fetch(ChronicleMap<Slice, Slice> map) {
        VanillaChronicleHash<?, ?, ?, ?> layout = (VanillaChronicleHash<?, ?, ?, ?>) map;
        CompactOffHeapLinearHashTable index = layout.hashLookup;
        for (int i = 0; i < count; i++) {
            segments[i] = layout.segmentBaseAddr(layout.hashSplitting.segmentIndex(hashes[i]));
            hashes[i] = index.maskUnsetKey(layout.hashSplitting.segmentHash(hashes[i]));
        }
        for (int i = 0; i < count; i++) {
            slots[i] = index.readEntry(segments[i], index.hlPos(hashes[i]));
        }
        long entrySpace = layout.tierHashLookupOuterSize
                + VanillaChronicleHash.TIER_COUNTERS_AREA_SIZE
                + layout.tierFreeListOuterSize
                + layout.tierEntrySpaceInnerOffset;
        int found = 0;
        for (int i = 0; i < count; i++) {
            long slot = slots[i];
            for (long position = index.hlPos(hashes[i]); !index.empty(slot) && index.key(slot) != hashes[i]; ) {
                position = index.step(position);
                slot = index.readEntry(segments[i], position);
            }
            if (!index.empty(slot)) {
                entries[found++] = segments[i] + entrySpace + index.value(slot) * layout.chunkSize;
            }
        }
        Memory memory = OS.memory();
        int sum = 0;
        for (int i = 0; i < found; i++) {
            sum += memory.readByte(entries[i]) + memory.readByte(entries[i] + layout.chunkSize - 1);
        }
        touched = sum;
        count = 0;
    }
}
