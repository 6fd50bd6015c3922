package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordSource;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.StateStore;
import dev.tosval.pipeline.internal.shared.SharedStore;

/**
 * The store as the overlay reads it. The overlay holds every row that an uncommitted block wrote, so a record that it
 * asks for is the same before and after any commit under way. Only a store that cannot bear such a read is locked for it.
 * Thread-safe.
 */
final class StoreReader implements RecordSource {
    private final SharedStore shared;
    private final StateStore store;
    private final boolean locks;

    StoreReader(SharedStore shared, boolean commitsMeanwhile) {
        this.shared = shared;
        store = shared.store();
        locks = commitsMeanwhile && !store.allowsReadsDuringWrites();
    }

    @Override
    public boolean read(RecordKey key, RecordValue value) {
        if (!locks) {
            return store.read(key, value);
        }
        shared.beginRead();
        try {
            return store.read(key, value);
        } finally {
            shared.endRead();
        }
    }

    void prefetch(RecordList keys) {
        if (!locks) {
            store.prefetch(keys);
            return;
        }
        shared.beginRead();
        try {
            store.prefetch(keys);
        } finally {
            shared.endRead();
        }
    }
}
