package dev.tosval.core.internal.crypto;

import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.cache.KeyTableCache;
import dev.tosval.core.internal.crypto.lanes.Comb;
import dev.tosval.core.internal.crypto.lanes.CombBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Collects the keys that a cache admits, and builds their tables a group at a time. One key costs as much as a full
 * group, so building waits for a group's worth of requests, whether for many keys or for one. Owned by one thread.
 */
final class TableMaker {
    private final KeyTableCache cache;
    private final Comb comb;
    private final MutableBytes32[] waiting = new MutableBytes32[COUNT];
    private @Nullable CombBuilder builder;
    private int keys;
    private int requests;

    TableMaker(KeyTableCache cache, Comb comb) {
        this.cache = cache;
        this.comb = comb;
        Arrays.setAll(waiting, _ -> new MutableBytes32());
    }

    /** Reports a key that has no table here, and returns whether any tables were built. */
    boolean missed(Bytes32 key) {
        if (!cache.admits(key)) {
            return false;
        }
        if (!isWaiting(key)) {
            waiting[keys++].set(key);
        }
        if (++requests < COUNT) {
            return false;
        }
        build();
        keys = 0;
        requests = 0;
        return true;
    }

    private void build() {
        if (builder == null) {
            builder = new CombBuilder(comb);
        }
        for (int lane = 0; lane < keys; lane++) {
            builder.setKey(lane, waiting[lane]);
        }
        int points = builder.build();
        for (int lane = 0; lane < keys; lane++) {
            cache.put(waiting[lane], (points >> lane & 1) != 0, builder.tables(), lane * comb.words());
        }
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
