package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneValues.WORDS;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

/**
 * One packed affine point for each lane, on its way to being added. Set them a step before they are taken, since a wide
 * load stalls on narrow stores. Owned by one thread.
 */
final class StagedPoints {
    private static final int ELEMENT_WORDS = WORDS * COUNT;

    /** By coordinate and then lane. */
    private final long[] words = new long[3 * ELEMENT_WORDS];

    private final double[] sign = new double[COUNT];
    private final LaneAddend addend = new LaneAddend(true);

    /** Takes the point at {@code offset}, negated if {@code negative} is 1. */
    void set(int lane, long[] points, int offset, int negative) {
        int to = lane * WORDS;
        System.arraycopy(points, offset + negative * WORDS, words, to, WORDS);
        System.arraycopy(points, offset + (negative ^ 1) * WORDS, words, to + ELEMENT_WORDS, WORDS);
        System.arraycopy(points, offset + 2 * WORDS, words, to + 2 * ELEMENT_WORDS, WORDS);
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
}
