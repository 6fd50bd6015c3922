package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneField.LENGTH;
import static dev.tosval.core.internal.crypto.lanes.LaneField.MINUS;
import static dev.tosval.core.internal.crypto.lanes.LaneField.PLUS;
import static dev.tosval.core.internal.crypto.lanes.LaneField.TWICE;
import static dev.tosval.core.internal.crypto.lanes.LaneField.butterfly;
import static dev.tosval.core.internal.crypto.lanes.LaneField.copy;
import static dev.tosval.core.internal.crypto.lanes.LaneField.mul;
import static dev.tosval.core.internal.crypto.lanes.LaneField.newElement;
import static dev.tosval.core.internal.crypto.lanes.LaneField.square;
import static dev.tosval.core.internal.crypto.lanes.LaneValues.WORDS;

/**
 * A running sum in each lane, as x = E/G and y = H/F. Each operation ends there, one step short of extended coordinates,
 * so that the next computes only those it reads: a doubling has no use for T.
 *
 * <p>Sizes: an addition leaves E, F, G and H at 2. A doubling leaves E at 3 and F at 4, whose product, 12, is the largest
 * anywhere. Neighbouring products are independent where they can be, so that the CPU overlaps them.
 */
final class LanePoint {
    /** The doubles that {@link #save} needs. */
    static final int SAVED_LENGTH = 4 * LENGTH;

    final double[] e = newElement();
    final double[] f = newElement();
    final double[] g = newElement();
    final double[] h = newElement();

    private final double[] x = newElement();
    private final double[] y = newElement();
    private final double[] z = newElement();
    private final double[] t = newElement();
    private boolean extended;

    /** Takes the point (sign x, y), for x and y of size 1. */
    void set(double[] sign, double[] affineX, double[] affineY) {
        LaneField.add(e, LaneValues.ZERO, sign, affineX);
        copy(f, LaneValues.ONE);
        copy(g, LaneValues.ONE);
        copy(h, affineY);
        extended = false;
    }

    /** Takes the value of an addend. That leaves E at size 4, so H is brought down to 1. */
    void start(LaneAddend q) {
        butterfly(h, e, q.yPlusX, PLUS, q.yMinusX);
        mul(h, h, LaneValues.ONE);
        copy(f, q.z2);
        copy(g, q.z2);
        extended = false;
    }

    void setIdentity() {
        set(PLUS, LaneValues.ZERO, LaneValues.ONE);
    }

    /** Copies one lane into the same lane of {@code saved}. */
    void save(int lane, double[] saved) {
        for (int i = lane; i < LENGTH; i += Lanes.COUNT) {
            saved[i] = e[i];
            saved[i + LENGTH] = f[i];
            saved[i + 2 * LENGTH] = g[i];
            saved[i + 3 * LENGTH] = h[i];
        }
    }

    /** Takes every lane from {@code saved}. */
    void restore(double[] saved) {
        System.arraycopy(saved, 0, e, 0, LENGTH);
        System.arraycopy(saved, LENGTH, f, 0, LENGTH);
        System.arraycopy(saved, 2 * LENGTH, g, 0, LENGTH);
        System.arraycopy(saved, 3 * LENGTH, h, 0, LENGTH);
        extended = false;
    }

    void twice() {
        if (!extended) {
            mul(z, f, g);
            mul(x, e, f);
            mul(y, g, h);
        }
        square(z, z);
        LaneField.add(t, x, PLUS, y);
        square(x, x);
        square(y, y);
        square(t, t);
        butterfly(h, g, x, PLUS, y);
        LaneField.add(f, g, TWICE, z);
        LaneField.add(e, h, MINUS, t);
        extended = false;
    }

    void add(LaneAddend q) {
        extend();
        mul(t, t, q.t2d);
        butterfly(y, x, y, PLUS, x);
        if (!q.affine) {
            mul(z, z, q.z2);
        }
        mul(x, x, q.yMinusX);
        mul(y, y, q.yPlusX);
        butterfly(g, f, z, q.sign, t);
        butterfly(h, e, y, PLUS, x);
        extended = false;
    }

    /** Sets {@code out} to this point times each lane's sign. */
    void toAddend(LaneAddend out, double[] sign) {
        extend();
        mul(out.t2d, t, LaneValues.TWO_D);
        butterfly(out.yPlusX, out.yMinusX, y, sign, x);
        LaneField.add(out.z2, z, PLUS, z);
        System.arraycopy(sign, 0, out.sign, 0, Lanes.COUNT);
    }

    /** Sets {@code out} to a point that was just {@link #set}, with each coordinate halved and of size 1. */
    void toAffine(LaneAddend out) {
        mul(t, e, h);
        butterfly(y, x, h, PLUS, e);
        mul(out.yPlusX, y, LaneValues.HALF);
        mul(out.yMinusX, x, LaneValues.HALF);
        mul(out.t2d, t, LaneValues.D);
    }

    /** Writes one lane's X, Y, Z and T, each as four little-endian words. */
    void pack(int lane, long[] words) {
        extend();
        LaneValues.pack(x, lane, words, 0);
        LaneValues.pack(y, lane, words, WORDS);
        LaneValues.pack(z, lane, words, 2 * WORDS);
        LaneValues.pack(t, lane, words, 3 * WORDS);
    }

    private void extend() {
        if (!extended) {
            mul(z, f, g);
            mul(t, e, h);
            mul(x, e, f);
            mul(y, g, h);
            extended = true;
        }
    }
}
