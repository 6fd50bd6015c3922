package dev.tosval.core.internal.crypto;

import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.cache.KeyTableCache;
import dev.tosval.core.internal.crypto.lanes.Comb;
import dev.tosval.core.internal.crypto.lanes.CombBuilder;
import java.util.Arrays;

/**
 * Collects the keys that the cache admits, and builds their tables a group at a time. One key costs as much as a full
 * group, so building waits for a group's worth of requests, whether for many keys or for one. Owned by one thread.
 */
final class TableMaker {
    private final KeyTableCache cache;
    private final CombBuilder builder = new CombBuilder();
    private final MutableBytes32[] waiting = new MutableBytes32[COUNT];
    private int keys;
    private int requests;

    TableMaker(KeyTableCache cache) {
        this.cache = cache;
        Arrays.setAll(waiting, _ -> new MutableBytes32());
    }

    /** Reports a key that has no table, and returns whether any tables were built. */
    boolean missed(Bytes32 key) {
        if (!cache.admits(key)) {
            return false;
        }
        if (!isWaiting(key)) {
            builder.setKey(keys, key);
            waiting[keys++].set(key);
        }
        if (++requests < COUNT) {
            return false;
        }
        int points = builder.build();
        for (int lane = 0; lane < keys; lane++) {
            cache.put(waiting[lane], (points >> lane & 1) != 0, builder.tables(), lane * Comb.KEY.words());
        }
        keys = 0;
        requests = 0;
        return true;
    }

    private boolean isWaiting(Bytes32 key) {
        for (int i = 0; i < keys; i++) {
            if (waiting[i].equals(key)) {
                return true;
            }
        }
        return false;
    }
}
