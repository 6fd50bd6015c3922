package dev.tosval.offheap.internal.map;

import dev.tosval.core.store.StoreException;
import java.util.function.BiConsumer;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.MapSegmentContext;

/**
 * A Chronicle map of short entries that moves to a larger one before it fills. Many threads may read at once, while none
 * writes. Methods hash the keys they are given.
 */
final class GrowingMap implements AutoCloseable {
    static final int MAX_KEY_LENGTH = 72;

    /** Holds the largest session key whole. */
    static final int MAX_VALUE_LENGTH = 4_400;

    /** The length of a value that is not there. */
    static final int NONE = -1;

    private final MapFiles files;
    private final int table;
    private final long seed;
    private MapShape shape;
    private ChronicleMap<Slice, Slice> map;
    private long entries;
    private long chunks;

    GrowingMap(MapFiles files, MapSummary summary) {
        this.files = files;
        table = summary.table();
        seed = summary.seed();
        shape = summary.shape();
        entries = summary.entries();
        chunks = summary.chunks();
        map = files.open(table, shape);
    }

    boolean get(Slice key, Slice value) {
        return map.getUsing(key.hashWith(seed), value.overwriting(false)) != null;
    }

    /** Stores an entry and returns the length of the value it replaced, or {@link #NONE}. */
    int put(Slice key, Slice value) {
        // Most writes keep the length. A lookup can do those in place, at half the cost of Chronicle's put.
        int replaced = map.getUsing(key.hashWith(seed), value.overwriting(true)) == null ? NONE : value.storedLength();
        if (replaced == value.length) {
            return replaced;
        }
        if (replaced != NONE) {
            removeFound(key, replaced);
        }
        entries++;
        chunks += shape.chunksOf(key.length, value.length);
        if (entries > shape.entries() || chunks > shape.chunks() || (replaced != NONE && isFragmented())) {
            grow();
        }
        map.put(key, value);
        return replaced;
    }

    /** Removes an entry and returns the length of its value, or {@link #NONE}. */
    int remove(Slice key, Slice scratch) {
        if (!get(key, scratch)) {
            return NONE;
        }
        removeFound(key, scratch.length);
        return scratch.length;
    }

    void addTo(Prefetcher batch, Slice key) {
        batch.add(key.hashWith(seed).hash());
    }

    void fetch(Prefetcher batch) {
        batch.fetch(map);
    }

    int segments() {
        return shape.segments();
    }

    /**
     * Visits a segment's entries under its lock, so the visitor must be brief and leave this map alone. Chronicle spins
     * for that lock; the monitor makes a second scan sleep instead.
     */
    synchronized void forEachIn(int segment, Slice key, Slice value, BiConsumer<Slice, Slice> visitor) {
        try (MapSegmentContext<Slice, Slice, ?> context = map.segmentContext(segment)) {
            context.forEachSegmentEntry(entry -> visitor.accept(key.set(entry.key()), value.set(entry.value())));
        }
    }

    long usedBytes() {
        return chunks * shape.chunkLength();
    }

    MapSummary summary() {
        return new MapSummary(table, seed, shape, entries, chunks);
    }

    StoreException failure(String action, Throwable cause) {
        return files.failure(action, table, shape, cause);
    }

    @Override
    public void close() {
        map.close();
    }

    private void removeFound(Slice key, int valueLength) {
        map.remove(key);
        entries--;
        chunks -= shape.chunksOf(key.length, valueLength);
    }

    /** Values that change length leave gaps, which Chronicle covers with extra tiers that slow every lookup. */
    private boolean isFragmented() {
        long extraTiers = (long) MapShape.MAX_TIERS_PER_SEGMENT * segments() - map.remainingAutoResizes();
        return extraTiers > segments();
    }

    private void grow() {
        MapShape largerShape = shape.next(entries, chunks);
        ChronicleMap<Slice, Slice> larger = files.open(table, largerShape);
        try {
            Slice key = new Slice(MAX_KEY_LENGTH);
            Slice value = new Slice(MAX_VALUE_LENGTH);
            for (int segment = 0; segment < segments(); segment++) {
                forEachIn(segment, key, value, (k, v) -> larger.put(k.hashWith(seed), v));
            }
        } catch (RuntimeException | Error e) {
            larger.close();
            throw e;
        }
        map.close();
        MapShape outgrown = shape;
        map = larger;
        shape = largerShape;
        files.delete(table, outgrown);
    }
}
