package dev.tosval.core.internal.overlay;

import java.util.Arrays;

/** A stack of rows with what each held before it was written. */
final class SavedRows {
    private static final int BATCH = 32;

    private final SavedValues values = new SavedValues();
    private Row[] rows = new Row[16];

    @SuppressWarnings("UnusedVariable") // keeps the JIT from removing the loads
    private long touched;

    int size() {
        return values.size();
    }

    /** Returns a row in a walk over all. They have left the CPU's caches, and are fetched a batch at a time. */
    Row rowInTurn(int index) {
        if (index % BATCH == 0) {
            touch(index, Math.min(index + BATCH, size()));
        }
        return rows[index];
    }

    /** Returns where one of {@code count} slices of about the same size starts, or where the last ends. */
    int sliceStart(int slice, int count) {
        return slice == count ? size() : (int) ((long) size() * slice / count) / BATCH * BATCH;
    }

    private void touch(int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += rows[i].touch();
        }
        for (int i = from; i < to; i++) {
            sum += rows[i].touchValue();
        }
        touched = sum;
    }

    void push(Row row) {
        reserve(size() + 1);
        rows[size()] = row;
        values.add(row);
    }

    void addAll(SavedRows more) {
        reserve(size() + more.size());
        System.arraycopy(more.rows, 0, rows, size(), more.size());
        values.addAll(more.values);
    }

    /** Gives the newest row back what it held. */
    Row pop() {
        int last = size() - 1;
        values.restore(last, rows[last]);
        values.truncate(last);
        return rows[last];
    }

    void restore(int index, Row into) {
        values.restore(index, into);
    }

    void copyValuesTo(SavedValues copy) {
        copy.truncate(0);
        copy.addAll(values);
    }

    void clear() {
        values.truncate(0);
    }

    private void reserve(int count) {
        if (count > rows.length) {
            rows = Arrays.copyOf(rows, Math.max(count, 2 * rows.length));
        }
    }
}
