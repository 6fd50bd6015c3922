package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneField.newElement;

/**
 * Points prepared to be added: (Y + X, Y - X, 2dT, 2Z), each of size 2 at most. A point is negated by swapping the first
 * two and setting its lane of {@code sign}, which multiplies 2dT, to -1.
 */
final class LaneAddend {
    final double[] yPlusX = newElement();
    final double[] yMinusX = newElement();
    final double[] t2d = newElement();
    final double[] z2 = LaneValues.ONE.clone();
    final double[] sign = LaneField.PLUS.clone();

    /** Whether 2Z is always 1, which saves a product in each addition. */
    final boolean affine;

    LaneAddend(boolean affine) {
        this.affine = affine;
    }

    static LaneAddend[] array(int count) {
        LaneAddend[] addends = new LaneAddend[count];
        for (int i = 0; i < count; i++) {
            addends[i] = new LaneAddend(false);
        }
        return addends;
    }
}
