package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneField.PLUS;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

/** The odd multiples of a group of keys that have no comb, and the digits that select them. Owned by one thread. */
final class WindowTable {
    static final int BITS = 5;
    static final int WINDOWS = 51;

    private final SignedDigits digits = new SignedDigits(WINDOWS, BITS);
    private final LaneAddend[] multiples = LaneAddend.array(1 << (BITS - 1));
    private final LaneAddend addend = new LaneAddend(false);
    private long[] windows = {};

    void setScalar(int lane, byte[] bytes, int offset) {
        digits.setScalar(lane, bytes, offset);
    }

    /** Ends the setting of scalars, and computes P, 3P, ... 31P, which uses up {@code p}. */
    void build(LanePoint p) {
        windows = digits.windows();
        p.toAddend(multiples[0], PLUS);
        p.twice();
        p.toAddend(addend, PLUS);
        for (int i = 1; i < multiples.length; i++) {
            p.add(i == 1 ? multiples[0] : addend);
            p.toAddend(multiples[i], PLUS);
        }
    }

    /** Returns the multiples whose weight is 32^window. The next call overwrites them. */
    LaneAddend addend(int window) {
        for (int lane = 0; lane < COUNT; lane++) {
            long digit = windows[window * COUNT + lane];
            int negative = SignedDigits.negative(digit, BITS);
            LaneAddend multiple = multiples[SignedDigits.index(digit, BITS)];
            copyLane(lane, negative == 0 ? addend.yPlusX : addend.yMinusX, multiple.yPlusX);
            copyLane(lane, negative == 0 ? addend.yMinusX : addend.yPlusX, multiple.yMinusX);
            copyLane(lane, addend.t2d, multiple.t2d);
            copyLane(lane, addend.z2, multiple.z2);
            addend.sign[lane] = 1 - 2 * negative;
        }
        return addend;
    }

    private static void copyLane(int lane, double[] to, double[] from) {
        for (int limb = 0; limb < LaneField.LIMBS; limb++) {
            to[limb * COUNT + lane] = from[limb * COUNT + lane];
        }
    }
}
