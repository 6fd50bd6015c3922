package dev.tosval.core.internal.crypto;

import dev.tosval.core.internal.crypto.cache.KeyTableCache;
import dev.tosval.core.internal.crypto.cache.KeyTableCache.FirstSighting;
import dev.tosval.core.internal.crypto.lanes.Comb;

/** The caches of small and of large key tables, which share a budget three to one. Thread-safe. */
record KeyTables(KeyTableCache small, KeyTableCache large) implements AutoCloseable {
    KeyTables(long budgetBytes) {
        this(
                new KeyTableCache(budgetBytes - budgetBytes / 4, Comb.SMALL.words(), FirstSighting.IF_KEYS_RETURN),
                new KeyTableCache(budgetBytes / 4, Comb.LARGE.words(), FirstSighting.NEVER));
    }

    long hits() {
        return small.hits() + large.hits();
    }

    /** The checks made with neither table. */
    long misses() {
        return small.misses();
    }

    long tablesStored() {
        return small.tablesStored() + large.tablesStored();
    }

    @Override
    public void close() {
        small.close();
        large.close();
    }
}
