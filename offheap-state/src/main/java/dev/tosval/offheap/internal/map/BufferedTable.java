package dev.tosval.offheap.internal.map;

import static dev.tosval.core.internal.table.RecordTable.NOWHERE;

import dev.tosval.core.internal.table.RecordTable;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.RecordVisitor;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One table: a map behind a write-back buffer, so that a hot record reaches the map rarely. A full buffer is set aside
 * and drains a little with each later write, which spreads the cost evenly over the blocks. The buffer also knows which
 * records changed since they were last reported, so that a hot record is journalled once for each sync. Many threads may
 * read at once, while none writes.
 */
final class BufferedTable implements AutoCloseable {
    /** Drains twice as fast as the next buffer fills. */
    private static final int WRITES_PER_BATCH = Prefetcher.BATCH / 2;

    private final MapFiles files;
    private final MapSummary initial;
    private final BufferLimit bufferLimit;
    private final RecordVisitor changeListener;
    private final RecordKey reportedKey = new RecordKey();
    private final BufferWarmer warmer = new BufferWarmer();

    // From newest to oldest.
    private RecordTable filling = new RecordTable();
    private RecordTable draining = new RecordTable();
    private @Nullable PiecedMap map;

    private long nextToDrain = NOWHERE;
    private int writesSinceBatch;

    /** The places in {@code filling} that are marked as changed. */
    private long[] changed = new long[16];

    private int changedCount;

    BufferedTable(MapFiles files, MapSummary initial, long bufferLimit, RecordVisitor changeListener) {
        this.changeListener = changeListener;
        this.files = files;
        this.initial = initial;
        this.bufferLimit = new BufferLimit(bufferLimit);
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

    /** Prefetches at least the packed record at {@code at}, and returns where it stopped. */
    int prefetch(byte[] packed, int at, int end) {
        return map == null ? Packed.next(packed, at) : map.prefetch(packed, at, end);
    }

    /** Writes at least the packed record at {@code start}, and returns where it stopped. */
    int write(byte[] packed, int start, int end, boolean report) {
        int stop = warmer.warmKeys(filling, packed, start, end);
        for (int at = start; at < stop; at = Packed.next(packed, at)) {
            writeOne(packed, at, report);
        }
        return stop;
    }

    private void writeOne(byte[] packed, int at, boolean report) {
        long place = filling.put(
                packed,
                Packed.keyOffset(at),
                Packed.keyLength(packed, at),
                packed,
                Packed.valueOffset(packed, at),
                Packed.valueLength(packed, at));
        if (report && filling.mark(place, true)) {
            if (changedCount == changed.length) {
                changed = Arrays.copyOf(changed, 2 * changedCount);
            }
            changed[changedCount++] = place;
        }
        if (nextToDrain != NOWHERE && ++writesSinceBatch == WRITES_PER_BATCH) {
            drainBatch();
        }
        if (bufferLimit.isReachedAfterWrite(filling)) {
            setBufferAside();
        }
    }

    /** Gives the listener the present value of each record changed since the last time. Readers may go on. */
    void reportChanges() {
        for (int i = 0; i < changedCount; i++) {
            if (i % BufferWarmer.BATCH == 0) {
                warmer.warmPlaces(filling, changed, i, Math.min(i + BufferWarmer.BATCH, changedCount));
            }
            if (!filling.hasMoved(changed[i])) {
                filling.mark(changed[i], false);
                visit(filling, changed[i], reportedKey, changeListener);
            }
        }
        changedCount = 0;
    }

    void flush() {
        if (filling.usedBytes() > 0) {
            setBufferAside();
        }
        drainAll();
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
        reportChanges();
        drainAll();
        RecordTable empty = draining;
        draining = filling;
        filling = empty;
        nextToDrain = draining.first();
    }

    private void drainAll() {
        while (nextToDrain != NOWHERE) {
            drainBatch();
        }
    }

    private void drainBatch() {
        writesSinceBatch = 0;
        nextToDrain = map().writeBatch(draining, nextToDrain);
        if (nextToDrain == NOWHERE) {
            draining.clear();
        }
    }

    private static long find(RecordTable buffer, RecordKey key) {
        return buffer.usedBytes() == 0 ? NOWHERE : buffer.find(key.bytes(), key.length());
    }

    private static void forEach(RecordTable buffer, RecordVisitor visitor) {
        RecordKey key = new RecordKey();
        for (long place = buffer.first(); place != NOWHERE; place = buffer.next(place)) {
            visit(buffer, place, key, visitor);
        }
    }

    private static void visit(RecordTable buffer, long place, RecordKey key, RecordVisitor visitor) {
        key.set(buffer.page(place), buffer.keyOffset(place), buffer.keyLength(place));
        visitor.visit(key, buffer.page(place), buffer.valueOffset(place), buffer.valueLength(place));
    }
}
