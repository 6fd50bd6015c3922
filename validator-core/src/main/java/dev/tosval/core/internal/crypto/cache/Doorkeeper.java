package dev.tosval.core.internal.crypto.cache;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Counts recent sightings of keys that have no table. Threads use it without locks: a lost update only delays a table.
 *
 * <pre>
 * cell:  | tag: 22 bits | epoch: 8 bits | count: 2 bits |
 * </pre>
 */
final class Doorkeeper {
    private static final int WAYS = 4;
    private static final int COUNT_MASK = 3;
    private static final int EPOCH_MASK = 0xff << 2;
    private static final int TAG_MASK = ~(EPOCH_MASK | COUNT_MASK);

    private final int[] cells;

    /** Remembers about {@code keys} keys, a power of two. */
    Doorkeeper(int keys) {
        cells = new int[keys];
    }

    /** Records a sighting, and returns how many, up to 3, the key has had in this epoch. */
    int see(long hash, int epoch) {
        int marked = ((int) (hash >>> 32) & TAG_MASK) | (epoch << 2 & EPOCH_MASK);
        int first = (int) hash & (cells.length - WAYS);
        for (int i = first; i < first + WAYS; i++) {
            int cell = cells[i];
            if (cell != 0 && (cell & TAG_MASK) == (marked & TAG_MASK)) {
                int before = (cell & ~COUNT_MASK) == marked ? cell & COUNT_MASK : 0;
                int count = Math.min(COUNT_MASK, before + 1);
                cells[i] = marked | count;
                return count;
            }
        }
        cells[victim(first)] = marked | 1;
        return 1;
    }

    /** A free cell, or else a random one: evicting the oldest would starve keys that always come in the same order. */
    private int victim(int first) {
        for (int i = first; i < first + WAYS; i++) {
            if (cells[i] == 0) {
                return i;
            }
        }
        return first + ThreadLocalRandom.current().nextInt(WAYS);
    }
}
