package dev.tosval.core.internal.overlay;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Brings rows that are about to be used nearer. Verifying a run pushes everything else out of the CPU's caches, and a row
 * is three dependent loads away. Taking each of those steps for many rows in one short loop lets their misses overlap.
 * Rows that the overlay does not hold are announced to the store instead. None of this changes any state.
 */
public final class RowWarmer {
    /** The most rows that may be expected between two calls of {@link #warm}. */
    public static final int CAPACITY = 160;

    private final RowIndex index;
    private final Consumer<RecordList> prefetcher;
    private final int[] hashes = new int[CAPACITY];
    private final @Nullable Row[] rows = new Row[CAPACITY];
    private final MutableBytes32 numberPart = new MutableBytes32();
    private final RecordList missing = new RecordList();
    private final RecordKey key = new RecordKey();

    // For the rows that are worth asking the store for; otherwise the table is 0.
    private final int[] tables = new int[CAPACITY];
    private final byte[] keys = new byte[CAPACITY * Bytes32.LENGTH];

    private int count;

    @SuppressWarnings("UnusedVariable") // keeps the JIT from removing the loads
    private long touched;

    /** The prefetcher hears the keys that are about to be read from the store. */
    public RowWarmer(Overlay overlay, Consumer<RecordList> prefetcher) {
        index = overlay.index;
        this.prefetcher = prefetcher;
    }

    /** Expects a row with a 32-byte key that will certainly be read. */
    public void expect(Table table, Bytes32 first) {
        first.writeTo(keys, count * Bytes32.LENGTH);
        add(table.id(), RowIndex.hash(table, first, Bytes32.ZERO));
    }

    /** Expects a row that may not be read, or may not exist, and so is not asked of the store. */
    public void expectMaybe(Table table, Bytes32 first, long number) {
        add(0, RowIndex.hash(table, first, numberPart.set(number, 0, 0, 0)));
    }

    private void add(int table, int hash) {
        tables[count] = table;
        hashes[count++] = hash;
    }

    public void warm() {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += index.segment(hashes[i]).touchSlot(hashes[i]);
        }
        int found = findRows();
        for (int i = 0; i < found; i++) {
            sum += Objects.requireNonNull(rows[i]).touch();
        }
        for (int i = 0; i < found; i++) {
            sum += Objects.requireNonNull(rows[i]).touchValue();
        }
        touched = sum;
        count = 0;
        if (missing.length() > 0) {
            prefetcher.accept(missing);
            missing.clear();
        }
    }

    private int findRows() {
        int found = 0;
        for (int i = 0; i < count; i++) {
            Row row = index.segment(hashes[i]).findByHash(hashes[i]);
            if (row != null) {
                rows[found++] = row;
            } else if (tables[i] != 0) {
                byte[] bytes = key.resize(1 + Bytes32.LENGTH);
                bytes[0] = (byte) tables[i];
                System.arraycopy(keys, i * Bytes32.LENGTH, bytes, 1, Bytes32.LENGTH);
                missing.add(key, bytes, 0, RecordList.ABSENT);
            }
        }
        return found;
    }
}
