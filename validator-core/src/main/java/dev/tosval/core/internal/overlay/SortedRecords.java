package dev.tosval.core.internal.overlay;

import dev.tosval.core.internal.table.RecordBuckets;
import dev.tosval.core.internal.table.SortedBucket;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.RecordVisitor;
import dev.tosval.core.store.StateStore;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Walks one table of a store in ascending key order. Stores keep no order, so the table is first copied into native
 * memory, in buckets by the key's first byte; the heap holds only the order of a few buckets at a time. A table that its
 * store can scan in parts is copied and sorted on all cores.
 */
public final class SortedRecords implements AutoCloseable {
    private static final int BUCKETS_SORTED_AT_ONCE = 16;

    private final Arena arena;
    private final List<RecordBuckets> copies;
    private final List<SortedBucket> sorted;
    private final RecordKey key = new RecordKey();
    private final RecordValue value = new RecordValue();
    private @Nullable Row row;

    private int bucket = -1;
    private SortedBucket current;
    private int position;

    public SortedRecords(StateStore store, int table) {
        key.bytes()[0] = (byte) table;
        List<Consumer<RecordVisitor>> parts = store.scanInParts(table);
        boolean parallel = parts.size() > 1;
        arena = parallel ? Arena.ofShared() : Arena.ofConfined();
        sorted = new ArrayList<>();
        while (sorted.size() < (parallel ? BUCKETS_SORTED_AT_ONCE : 1)) {
            sorted.add(new SortedBucket());
        }
        current = sorted.getFirst();
        copies = new ArrayList<>();
        parts.forEach(_ -> copies.add(new RecordBuckets(arena)));
        try {
            sideBySide(parts.size(), part -> copy(parts.get(part), copies.get(part)));
        } catch (RuntimeException | Error e) {
            arena.close();
            throw e;
        }
        copies.removeIf(RecordBuckets::isEmpty);
    }

    /** Moves to the next record, or returns false after the last. */
    public boolean next() {
        while (position == current.count()) {
            if (copies.isEmpty() || bucket == RecordBuckets.COUNT - 1) {
                return false;
            }
            nextBucket();
        }
        long place = current.place(position++);
        current.copy(place, key.resize(1 + current.keyLength()), value.resize(current.valueLength(place)));
        return true;
    }

    public RecordKey key() {
        return key;
    }

    public RecordValue value() {
        return value;
    }

    /** Returns the value as a row, for the record classes to read. */
    public Row row() {
        if (row == null) {
            row = new Row(new Overlay((_, _) -> false));
        }
        row.fill(value.bytes(), 0, value.length());
        return row;
    }

    @Override
    public void close() {
        arena.close();
    }

    private void nextBucket() {
        int next = ++bucket;
        if (next % sorted.size() == 0) {
            sideBySide(sorted.size(), i -> sorted.get(i).sort(copies, next + i));
        }
        current = sorted.get(next % sorted.size());
        position = 0;
    }

    private static void copy(Consumer<RecordVisitor> scan, RecordBuckets into) {
        scan.accept((key, bytes, offset, length) -> into.add(key.bytes(), key.length(), bytes, offset, length));
    }

    /** Ends, also by a failure, only when no task runs any more: one left over would read a store that may be closed. */
    private static void sideBySide(int count, IntConsumer task) {
        if (count == 1) {
            task.accept(0);
            return;
        }
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        IntStream.range(0, count).parallel().forEach(index -> {
            try {
                task.accept(index);
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        });
        switch (failure.get()) {
            case null -> {}
            case Error error -> throw error;
            case Throwable other -> throw (RuntimeException) other;
        }
    }
}
