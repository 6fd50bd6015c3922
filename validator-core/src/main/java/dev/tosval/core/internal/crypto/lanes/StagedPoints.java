package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneValues.WORDS;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import jdk.incubator.vector.LongVector;

/**
 * One packed {@link AffinePoint} for each lane, on its way to being added. Set them a step before they are taken, since a
 * wide load stalls on narrow stores. Owned by one thread.
 *
 * <p>Points in native memory are read by address: the checks of a separate segment for each lane would cost a tenth of a
 * whole verification.
 */
final class StagedPoints {
    @SuppressWarnings("restricted") // only read, and only inside tables
    private static final MemorySegment MEMORY =
            MemorySegment.NULL.reinterpret(Long.MAX_VALUE).asReadOnly();

    private static final long COORDINATE_BYTES = (long) WORDS * Long.BYTES;
    private static final int ELEMENT_WORDS = WORDS * COUNT;

    /** By coordinate, each as {@link Unpacker} wants it. */
    private final long[] words = new long[3 * ELEMENT_WORDS];

    private final double[] sign = new double[COUNT];
    private final LaneAddend addend = new LaneAddend(true);

    /** Brings points into the CPU's caches, and returns a number that depends on them. */
    static long touch(long[] addresses) {
        long sum = 0;
        for (long address : addresses) {
            long first = bounded(address);
            sum += MEMORY.get(JAVA_BYTE, first) + MEMORY.get(JAVA_BYTE, first + 3 * COORDINATE_BYTES - 1);
        }
        return sum;
    }

    /** Takes the point at an address, negated if {@code negative} is 1. */
    void set(int lane, long address, int negative) {
        long point = bounded(address);
        copy(point + negative * COORDINATE_BYTES, lane, 0);
        copy(point + (negative ^ 1) * COORDINATE_BYTES, lane, ELEMENT_WORDS);
        copy(point + 2 * COORDINATE_BYTES, lane, 2 * ELEMENT_WORDS);
        sign[lane] = 1 - 2 * negative;
    }

    /** Takes the point at an offset, negated if {@code negative} is 1. */
    void set(int lane, long[] points, int offset, int negative) {
        for (int word = 0; word < WORDS; word++) {
            int to = Unpacker.place(lane, word);
            words[to + 2 * ELEMENT_WORDS] = points[offset + 2 * WORDS + word];
            words[to + ELEMENT_WORDS] = points[offset + (negative ^ 1) * WORDS + word];
            words[to] = points[offset + negative * WORDS + word];
        }
        sign[lane] = 1 - 2 * negative;
    }

    /** Returns the points. The next call overwrites them. */
    LaneAddend take() {
        Unpacker.unpack(addend.t2d, words, 2 * ELEMENT_WORDS);
        Unpacker.unpack(addend.yPlusX, words, 0);
        Unpacker.unpack(addend.yMinusX, words, ELEMENT_WORDS);
        System.arraycopy(sign, 0, addend.sign, 0, COUNT);
        return addend;
    }

    /** Copies one lane's coordinate to the element that starts at {@code first}. */
    void copy(long address, int lane, int first) {
        if (Unpacker.BY_LANE) {
            LongVector.fromMemorySegment(LongVector.SPECIES_256, MEMORY, address, ByteOrder.nativeOrder())
                    .intoArray(words, first + Unpacker.place(lane, 0));
            return;
        }
        for (int word = 0; word < WORDS; word++) {
            words[first + Unpacker.place(lane, word)] = MEMORY.get(JAVA_LONG_UNALIGNED, address + word * 8L);
        }
    }

    /** Changes no real address, but lets C2 see that it lies inside the segment. */
    private static long bounded(long address) {
        return address & (Long.MAX_VALUE >>> 1);
    }
}
