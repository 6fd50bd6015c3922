package dev.tosval.pipeline.internal.oversight.check;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.bytes.Bytes32;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The trips by transactions that never reached a block. No block's writes could carry them, so every watcher looks here;
 * the apply thread also copies them into the next block, for after a restart. Thread-safe.
 */
public final class RefusedTrips {
    private final Map<Bytes32, Trip> latest = new ConcurrentHashMap<>();
    private final Map<Bytes32, Trip> unsaved = new ConcurrentHashMap<>();

    synchronized void add(Bytes32 account, Trip trip) {
        Trip later = latest.merge(account.copy(), trip, (old, _) -> above(old.nonce(), trip.nonce()) ? old : trip);
        unsaved.put(account.copy(), later);
    }

    @Nullable
    Trip find(Bytes32 account) {
        return latest.get(account);
    }

    Map<Bytes32, Trip> unsaved() {
        return unsaved.isEmpty() ? Map.of() : Map.copyOf(unsaved);
    }

    void saved(Bytes32 account, Trip trip) {
        unsaved.remove(account, trip);
    }
}
