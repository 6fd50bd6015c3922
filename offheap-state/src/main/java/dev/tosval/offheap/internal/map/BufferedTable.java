package dev.tosval.offheap.internal.map;

import org.jspecify.annotations.Nullable;
import java.util.Optional;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.internal.table.RecordTable;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.RecordVisitor;

import static dev.tosval.core.internal.table.RecordTable.NOWHERE;

/**
 * One table: a map behind a write-back buffer, so that a hot record reaches the map rarely. A full buffer is set aside
 * and drains a little with each later write, which spreads the cost evenly over the blocks. Many threads may read at
 * once, while none writes.
 */
final class BufferedTable implements AutoCloseable {
    private static final int DRAINED_PER_WRITE = 2;

    private final MapFiles files;
    private final MapSummary initial;
    private final long bufferLimit;

    // From newest to oldest.
    private RecordTable filling = new RecordTable();
    private RecordTable draining = new RecordTable();
    private @Nullable PiecedMap map;

    private long nextToDrain = NOWHERE;

    BufferedTable(MapFiles files, MapSummary initial, long bufferLimit) {
        this.files = files;
        this.initial = initial;
        this.bufferLimit = bufferLimit;
    }

    boolean read(RecordKey key, RecordValue value) {
        RecordTable buffer = filling;
        long place = find(buffer, key);
        if (place == NOWHERE) {
            buffer = draining;
            place = find(buffer, key);
        }
        if (place == NOWHERE) {
            return map != null && map.read(key, value);
        }
        if (buffer.valueLength(place) == RecordTable.ABSENT) {
            return false;
        }
        value.set(buffer.page(place), buffer.valueOffset(place), buffer.valueLength(place));
        return true;
    }

    void write(byte[] packed, int keyOffset, int keyLength, int valueOffset, int valueLength) {
        filling.put(packed, keyOffset, keyLength, packed, valueOffset, valueLength);
        drain(DRAINED_PER_WRITE);
        if (filling.usedBytes() > bufferLimit) {
            setBufferAside();
        }
    }

    /** Writes straight to the map, for a record that will not change soon. */
    void writeThrough(byte[] packed, int keyOffset, int keyLength, int valueOffset, int valueLength) {
        flush();
        map().write(packed, keyOffset, keyLength, packed, valueOffset, valueLength);
    }

    void flush() {
        if (filling.usedBytes() > 0) {
            setBufferAside();
        }
        drain(Integer.MAX_VALUE);
    }

    void scan(RecordVisitor visitor) {
        if (map != null) {
            map.scan((key, bytes, offset, length) -> {
                if (find(filling, key) == NOWHERE && find(draining, key) == NOWHERE) {
                    visitor.visit(key, bytes, offset, length);
                }
            });
        }
        forEach(draining, (key, bytes, offset, length) -> {
            if (length != RecordTable.ABSENT && find(filling, key) == NOWHERE) {
                visitor.visit(key, bytes, offset, length);
            }
        });
        forEach(filling, (key, bytes, offset, length) -> {
            if (length != RecordTable.ABSENT) {
                visitor.visit(key, bytes, offset, length);
            }
        });
    }

    /** Returns about how many bytes the records take; one that is in both the map and a buffer counts twice. */
    long usedBytes() {
        return filling.usedBytes() + draining.usedBytes() + (map == null ? 0 : map.usedBytes());
    }

    Optional<MapSummary> summary() {
        return Optional.ofNullable(map).map(PiecedMap::summary);
    }

    /** Returns the map, which is opened or created on first use. */
    PiecedMap map() {
        if (map == null) {
            map = new PiecedMap(files, initial);
        }
        return map;
    }

    @Override
    public void close() {
        if (map != null) {
            map.close();
        }
    }

    private void setBufferAside() {
        drain(Integer.MAX_VALUE);
        RecordTable empty = draining;
        draining = filling;
        filling = empty;
        nextToDrain = draining.first();
    }

    private void drain(int records) {
        for (int i = 0; i < records && nextToDrain != NOWHERE; i++) {
            long place = nextToDrain;
            byte[] page = draining.page(place);
            map().write(page, draining.keyOffset(place), draining.keyLength(place), page, draining.valueOffset(place), draining.valueLength(place));
            nextToDrain = draining.next(place);
            if (nextToDrain == NOWHERE) {
                draining.clear();
            }
        }
    }

    private static long find(RecordTable buffer, RecordKey key) {
        return buffer.usedBytes() == 0 ? NOWHERE : buffer.find(key.bytes(), key.length());
    }

    private static void forEach(RecordTable buffer, RecordVisitor visitor) {
        RecordKey key = new RecordKey();
        for (long place = buffer.first(); place != NOWHERE; place = buffer.next(place)) {
            key.set(buffer.page(place), buffer.keyOffset(place), buffer.keyLength(place));
            visitor.visit(key, buffer.page(place), buffer.valueOffset(place), buffer.valueLength(place));
        }
    }
}
