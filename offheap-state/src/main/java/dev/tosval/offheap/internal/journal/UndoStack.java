package dev.tosval.offheap.internal.journal;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where the undo lists lie in a journal, oldest first. The lists themselves stay on disk. Agrona has no primitive queue that
 * gives at both ends.
 */
final class UndoStack {
    private long[] positions = new long[16];
    private int[] lengths = new int[16];
    private int oldest;
    private int size;
    private long bytes;

    void push(long position, int length) {
        if (size == positions.length) {
            positions = Arrays.copyOf(positions, 2 * size);
            lengths = Arrays.copyOf(lengths, 2 * size);
            System.arraycopy(positions, 0, positions, size, oldest);
            System.arraycopy(lengths, 0, lengths, size, oldest);
        }
        positions[slot(size)] = position;
        lengths[slot(size)] = length;
        size++;
        bytes += length;
    }

    long pop() {
        int slot = slot(--size);
        bytes -= lengths[slot];
        return positions[slot];
    }

    void keepNewest(int count) {
        for (; size > count; size--) {
            bytes -= lengths[oldest];
            oldest = slot(1);
        }
    }

    long[] positions() {
        return IntStream.range(0, size).mapToLong(this::position).toArray();
    }

    void move(LongUnaryOperator newPosition) {
        for (int i = 0; i < size; i++) {
            positions[slot(i)] = newPosition.applyAsLong(position(i));
        }
    }

    long position(int index) {
        return positions[slot(index)];
    }

    int length(int index) {
        return lengths[slot(index)];
    }

    int size() {
        return size;
    }

    /** Returns the total length of the lists. */
    long bytes() {
        return bytes;
    }

    private int slot(int index) {
        return (oldest + index) & (positions.length - 1);
    }
}
