package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneField.LENGTH;
import static dev.tosval.core.internal.crypto.lanes.LaneField.PLUS;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

/** The odd multiples of a group of keys that have no comb, and the digits that select them. Owned by one thread. */
final class WindowTable {
    static final int BITS = 5;
    static final int WINDOWS = 51;

    private static final int MULTIPLES = 1 << (BITS - 1);
    private static final int MULTIPLE_LENGTH = 4 * LENGTH;

    private final SignedDigits digits = new SignedDigits(WINDOWS, BITS);
    private final LaneAddend twice = new LaneAddend(false);
    private final LaneAddend addend = new LaneAddend(false);

    /** Each multiple's Y + X, Y - X, 2dT and 2Z. The length is a power of two, so a mask can replace bounds checks. */
    private final double[] table = new double[2 * Integer.highestOneBit(MULTIPLES * MULTIPLE_LENGTH)];

    private final int[] multiples = new int[COUNT];
    private final int[] sums = new int[COUNT];
    private final int[] differences = new int[COUNT];
    private long[] windows = {};

    void setScalar(int lane, byte[] bytes, int offset) {
        digits.setScalar(lane, bytes, offset);
    }

    /** Ends the setting of scalars, and computes P, 3P, ... 31P, which uses up {@code p}. */
    void build(LanePoint p) {
        windows = digits.windows();
        store(p, 0);
        p.twice();
        p.toAddend(twice, PLUS);
        p.add(addend);
        store(p, 1);
        for (int i = 2; i < MULTIPLES; i++) {
            p.add(twice);
            store(p, i);
        }
    }

    /** Returns the multiples whose weight is 32^window. The next call overwrites them. */
    LaneAddend addend(int window) {
        for (int lane = 0; lane < COUNT; lane++) {
            long digit = windows[window * COUNT + lane];
            int negative = SignedDigits.negative(digit, BITS);
            multiples[lane] = SignedDigits.index(digit, BITS) * MULTIPLE_LENGTH;
            sums[lane] = multiples[lane] + negative * LENGTH;
            differences[lane] = multiples[lane] + (1 - negative) * LENGTH;
            addend.sign[lane] = 1 - 2 * negative;
        }
        gather(addend.yPlusX, sums, 0);
        gather(addend.yMinusX, differences, 0);
        gather(addend.t2d, multiples, 2 * LENGTH);
        gather(addend.z2, multiples, 3 * LENGTH);
        return addend;
    }

    private void store(LanePoint p, int multiple) {
        p.toAddend(addend, PLUS);
        int at = multiple * MULTIPLE_LENGTH;
        System.arraycopy(addend.yPlusX, 0, table, at, LENGTH);
        System.arraycopy(addend.yMinusX, 0, table, at + LENGTH, LENGTH);
        System.arraycopy(addend.t2d, 0, table, at + 2 * LENGTH, LENGTH);
        System.arraycopy(addend.z2, 0, table, at + 3 * LENGTH, LENGTH);
    }

    /** Takes each lane from the element at that lane's own start. By hand, since not every CPU has a vector gather. */
    private void gather(double[] out, int[] starts, int offset) {
        for (int limb = 0; limb < LENGTH; limb += COUNT) {
            for (int lane = 0; lane < COUNT; lane++) {
                out[limb + lane] = table[(starts[lane] + lane + offset + limb) & (table.length - 1)];
            }
        }
    }
}
