package dev.tosval.offheap.internal.map;

import java.util.function.BiConsumer;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.MapSegmentContext;

/**
 * A Chronicle map of short entries, which knows how full it is. One thread at a time writes; Chronicle's locks let others
 * read different keys meanwhile. Keys come with their hash.
 */
final class FixedMap implements AutoCloseable {
    static final int MAX_KEY_LENGTH = 72;

    /** Holds the largest session key whole. */
    static final int MAX_VALUE_LENGTH = 4_400;

    /** The length of a value that is not there. */
    static final int NONE = -1;

    private final MapShape shape;
    private final ChronicleMap<Slice, Slice> map;
    private long entries;
    private long chunks;

    FixedMap(MapFiles files, MapSummary summary) {
        shape = summary.shape();
        entries = summary.load().entries();
        chunks = summary.load().chunks();
        map = files.open(summary.name(), shape);
    }

    boolean get(Slice key, Slice value) {
        return map.getUsing(key, value.overwriting(false)) != null;
    }

    /** Stores an entry and returns the length of the value it replaced, or {@link #NONE}. */
    int put(Slice key, Slice value) {
        // Most writes keep the length. A lookup can do those in place, at half the cost of Chronicle's put.
        int replaced = map.getUsing(key, value.overwriting(true)) == null ? NONE : value.storedLength();
        if (replaced == value.length) {
            return replaced;
        }
        if (replaced != NONE) {
            removeFound(key, replaced);
        }
        add(key, value);
        return replaced;
    }

    /** Stores an entry whose key is new. */
    void add(Slice key, Slice value) {
        entries++;
        chunks += MapShape.chunksOf(key.length, value.length, shape.chunkLength());
        map.put(key, value);
    }

    /** Removes an entry and returns the length of its value, or {@link #NONE}. */
    int remove(Slice key, Slice scratch) {
        if (!get(key, scratch)) {
            return NONE;
        }
        removeFound(key, scratch.length);
        return scratch.length;
    }

    void addTo(Prefetcher batch, long hash) {
        batch.add(map, hash);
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

    Load load() {
        return new Load(entries, chunks);
    }

    boolean hasRoomFor(Load more) {
        return shape.holds(load().plus(more)) && !isFragmented();
    }

    @Override
    public void close() {
        map.close();
    }

    private void removeFound(Slice key, int valueLength) {
        map.remove(key);
        entries--;
        chunks -= MapShape.chunksOf(key.length, valueLength, shape.chunkLength());
    }

    /** Values that change length leave gaps, which Chronicle covers with extra tiers that slow every lookup. */
    private boolean isFragmented() {
        long extraTiers = (long) MapShape.MAX_TIERS_PER_SEGMENT * segments() - map.remainingAutoResizes();
        return extraTiers > segments();
    }
}
