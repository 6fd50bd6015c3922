package dev.tosval.offheap.internal.map;

import static dev.tosval.core.internal.table.RecordTable.NOWHERE;

import dev.tosval.core.internal.primitive.Futures;
import dev.tosval.core.internal.table.RecordTable;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.RecordVisitor;
import dev.tosval.core.store.StoreException;
import dev.tosval.offheap.internal.disk.Disk;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One table: maps behind a write-back buffer, so that a hot record reaches them rarely. A full buffer is set aside, and
 * the table's own thread drains it into the maps. The buffer also knows which records changed since they were last
 * reported, so that a hot record is journalled once for each sync.
 *
 * <p>One thread at a time writes. Any thread may read and prefetch meanwhile, and scan while none writes.
 */
final class BufferedTable implements AutoCloseable {
    /** Bounds the heap. A writer that is slowed while {@link #isLagging} seldom gets this far ahead. */
    private static final int MAX_SET_ASIDE = 2;

    private final PartedMap maps;
    private final Executor drainThread;
    private final AtomicReference<Layers> layers = new AtomicReference<>(new Layers(new RecordTable()));
    private final AtomicReference<@Nullable RecordTable> spare = new AtomicReference<>();

    /** Completes when all that was set aside is in the maps. After a failure, nothing more is drained. */
    private volatile CompletableFuture<Void> drained = CompletableFuture.completedFuture(null);

    // The writing thread owns the rest.
    private final BufferLimit bufferLimit;
    private final RecordVisitor changeListener;
    private final RecordKey reportedKey = new RecordKey();
    private final BufferWarmer warmer = new BufferWarmer();
    private CompletableFuture<Void> drainedButLatest = drained;

    /** The places in the filling buffer that are marked as changed. */
    private final LongArrayList changed = new LongArrayList();

    private boolean mapPrepared;

    BufferedTable(PartedMap maps, Executor drainThread, long bufferLimit, RecordVisitor changeListener) {
        this.maps = maps;
        this.drainThread = drainThread;
        this.bufferLimit = new BufferLimit(bufferLimit);
        this.changeListener = changeListener;
    }

    PartedMap maps() {
        return maps;
    }

    /** A record that no buffer holds cannot be written to the maps before the layers have changed. */
    @SuppressWarnings("ThreadPriorityCheck") // yielding only saves time
    boolean read(RecordKey key, RecordValue value) {
        while (true) {
            Layers seen = layers();
            try {
                int length = seen.read(key, value);
                if (length == Layers.DISTURBED) {
                    Thread.yield(); // the writer may need this core
                    continue;
                }
                boolean found = length == Layers.NOT_HELD ? maps.read(key, value) : length != RecordTable.ABSENT;
                if (stayed(seen)) {
                    return found;
                }
            } catch (StoreException e) {
                if (stayed(seen)) {
                    throw e;
                }
            }
        }
    }

    /** Writes at least the packed record at {@code start}, and returns where it stopped. */
    int write(byte[] packed, int start, int end, boolean report) {
        RecordTable filling = layers().filling();
        int count = warmer.warmKeys(filling, packed, start, end);
        int at = start;
        for (int i = 0; i < count; i++, at = Packed.next(packed, at)) {
            long place = filling.put(
                    warmer.hash(i),
                    packed,
                    Packed.keyOffset(at),
                    Packed.keyLength(packed, at),
                    packed,
                    Packed.valueOffset(packed, at),
                    Packed.valueLength(packed, at));
            if (report && filling.mark(place, true)) {
                changed.addLong(place);
            }
        }
        if (bufferLimit.isReachedAfter(count, filling, drained.isDone())) {
            setBufferAside();
        }
        return at;
    }

    /** Returns whether the maps have fallen behind the writes, or cannot be written at all. */
    boolean isLagging() {
        Layers now = layers();
        return now.setAside() >= MAX_SET_ASIDE
                || (now.setAside() > 0 && bufferLimit.isHalfUsedBy(now.filling()))
                || drained.isCompletedExceptionally();
    }

    /** Waits for the maps to catch up, but no longer than this. */
    void awaitDrain(long nanos) {
        Futures.await(drained.copy().completeOnTimeout(null, nanos, TimeUnit.NANOSECONDS));
    }

    /** Gives the listener the present value of each record changed since the last time. Readers may go on. */
    void reportChanges() {
        RecordTable filling = layers().filling();
        for (int i = 0; i < changed.size(); i++) {
            if (i % BufferWarmer.BATCH == 0) {
                warmer.warmPlaces(filling, changed, i);
            }
            long place = changed.getLong(i);
            if (!filling.hasMoved(place)) {
                filling.mark(place, false);
                visit(filling, place, reportedKey, changeListener);
            }
        }
        changed.clear();
    }

    /** Has the first map made in the background, so that closing need not. Scans may go on. */
    void prepareMap() {
        if (!mapPrepared) {
            mapPrepared = true;
            long entries = layers().filling().entries();
            long bytes = layers().filling().usedBytes();
            drained = drained.thenRunAsync(() -> maps.prepareFor(entries, bytes), drainThread);
        }
    }

    /** Starts draining all that was written so far. It counts as a write. */
    CompletableFuture<Void> flush() {
        if (layers().filling().usedBytes() > 0) {
            setBufferAside();
        }
        return drained;
    }

    /** Returns a scan for each map, of which the first also gives what is in the buffer. */
    List<Consumer<RecordVisitor>> scanInParts() {
        Futures.await(drained);
        RecordTable filling = layers().filling();
        List<Consumer<RecordVisitor>> parts = new ArrayList<>();
        for (PiecedMap map : maps.parts()) {
            parts.add(visitor -> map.scan((key, bytes, offset, length) -> {
                if (filling.find(key.bytes(), key.length()) == NOWHERE) {
                    visitor.visit(key, bytes, offset, length);
                }
            }));
        }
        Consumer<RecordVisitor> ofBuffer = visitor -> scan(filling, visitor);
        if (parts.isEmpty()) {
            return List.of(ofBuffer);
        }
        parts.set(0, ofBuffer.andThen(parts.getFirst()));
        return parts;
    }

    /** Returns about how many bytes the records take; one that is in both a map and a buffer counts twice. */
    long usedBytes() {
        return layers().usedBytes() + maps.usedBytes();
    }

    @Override
    public void close() {
        drained.exceptionally(_ -> null).join();
        Disk.stop(drainThread);
        maps.close();
    }

    private void setBufferAside() {
        reportChanges();
        Futures.await(drainedButLatest);
        RecordTable full = layers().filling();
        RecordTable empty = Objects.requireNonNullElseGet(spare.getAndSet(null), RecordTable::new);
        layers.updateAndGet(now -> now.withFilling(empty));
        drainedButLatest = drained;
        drained = drainedButLatest.thenRunAsync(() -> drain(full), drainThread);
    }

    private void drain(RecordTable oldest) {
        maps.write(oldest);
        layers.updateAndGet(Layers::withoutOldest);
        oldest.clear();
        spare.set(oldest);
    }

    private Layers layers() {
        return Objects.requireNonNull(layers.get());
    }

    private boolean stayed(Layers seen) {
        VarHandle.acquireFence();
        return layers() == seen;
    }

    private static void scan(RecordTable buffer, RecordVisitor visitor) {
        RecordKey key = new RecordKey();
        for (long place = buffer.first(); place != NOWHERE; place = buffer.next(place)) {
            if (buffer.valueLength(place) != RecordTable.ABSENT) {
                visit(buffer, place, key, visitor);
            }
        }
    }

    private static void visit(RecordTable buffer, long place, RecordKey key, RecordVisitor visitor) {
        key.set(buffer.page(place), buffer.keyOffset(place), buffer.keyLength(place));
        visitor.visit(key, buffer.page(place), buffer.valueOffset(place), buffer.valueLength(place));
    }
}
