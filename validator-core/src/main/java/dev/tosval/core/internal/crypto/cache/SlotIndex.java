package dev.tosval.core.internal.crypto.cache;

/**
 * Maps the hash of a key to the slot that probably holds it. One thread writes at a time and any may read: an answer is
 * only a hint, which the slot's own header confirms. No two entries of a bucket have the same tag.
 *
 * <pre>
 * entry:  | tag: 32 bits | slot + 1: 32 bits |
 * </pre>
 */
final class SlotIndex {
    static final int NONE = -1;

    private static final int WAYS = 8;
    private static final int ENTRIES_PER_KEY = 4;

    private final long[] entries;

    /** Has a capacity above {@code keys}. Doubling it splits each bucket in two, so whatever fitted still does. */
    SlotIndex(int keys) {
        entries = new long[2 * ENTRIES_PER_KEY * Integer.highestOneBit(Math.max(keys, 128))];
    }

    /** The keys it holds with only about one bucket in a thousand full. */
    int capacity() {
        return entries.length / ENTRIES_PER_KEY;
    }

    int find(long hash) {
        int first = bucket(hash);
        int found = 0;
        for (int way = 0; way < WAYS; way++) {
            long entry = entries[first + way];
            // No branch, so that the CPU can go on to the next key while this bucket loads.
            long match = (((entry ^ hash) >>> 32) - 1) >> 63;
            found = Math.max(found, (int) (entry & match));
        }
        return found - 1;
    }

    /** Whether the hash is new, and its bucket has room. */
    boolean canAdd(long hash) {
        return find(hash) == NONE && position(hash, 0) != NONE;
    }

    void add(long hash, int slot) {
        entries[position(hash, 0)] = entry(hash, slot);
    }

    void remove(long hash, int slot) {
        entries[position(hash, entry(hash, slot))] = 0;
    }

    private int position(long hash, long entry) {
        int first = bucket(hash);
        for (int i = first; i < first + WAYS; i++) {
            if (entries[i] == entry) {
                return i;
            }
        }
        return NONE;
    }

    private int bucket(long hash) {
        return (int) hash & (entries.length - WAYS);
    }

    private static long entry(long hash, int slot) {
        return hash >>> 32 << 32 | (slot + 1L);
    }
}
