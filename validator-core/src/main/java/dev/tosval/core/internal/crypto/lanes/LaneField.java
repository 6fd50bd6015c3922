package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;
import static dev.tosval.core.internal.crypto.lanes.Lanes.DOUBLES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * Exact arithmetic modulo p = 2^255 - 19 in doubles, one number in each lane.
 *
 * <p>An element is an array of six limbs, each a vector. Limb k is a signed multiple of 2^w(k), where w = 0, 43, 85,
 * 128, 170, 213, 255, and the number is the limbs' plain sum. An element has <em>size</em> n when |limb k| is at most n
 * 2^(w(k + 1) - 1). A product has size 1 (plus 2^-30 at most), and sizes add under addition, which never carries.
 * <b>A product is exact while the sizes of its operands multiply to 13 or less.</b> Column 1 sets that limit. For
 * operands of size 1 its products are at most 2^126 twice and, wrapped, 19 * 2^126 four times. They add up to 78 * 2^126,
 * which must stay under 2^136 for the rounding below, and 1024 / 78 is 13.1. Column 0 would allow 15.
 *
 * <p>Column k of a product is summed in two parts. The high part starts at ROUND_k, a constant so large that a fused
 * multiply-add rounds to a multiple of 2^w(k + 1). A second one, given the old high part less the new, recovers what was
 * rounded off, for the low part. A column's first step takes ROUND_(k - 1) off the low part, at no cost; that
 * cancels when the high part of the column below is added to it.
 *
 * <p>A vector that crosses a call may be boxed, so methods pass arrays, and the two products each spell out their
 * carries. They are not loops either: see {@link Lanes#LONG_VECTOR}. Any output may be one of the operands.
 */
@SuppressWarnings("AssignmentExpression") // keeps each product on one line, as old high part less new
public final class LaneField {
    static final int LIMBS = 6;
    static final int LENGTH = LIMBS * COUNT;

    // Factors, one for each lane. Read-only.
    static final double[] PLUS = factor(1);
    static final double[] MINUS = factor(-1);
    static final double[] TWICE = factor(2);

    private static final double WRAP = 19 * 0x1p-255;

    // ROUND_k = 3 * 2^(51 + w(k + 1))
    private static final double ROUND_0 = 0x3p94;
    private static final double ROUND_1 = 0x3p136;
    private static final double ROUND_2 = 0x3p179;
    private static final double ROUND_3 = 0x3p221;
    private static final double ROUND_4 = 0x3p264;
    private static final double ROUND_5 = 0x3p306;

    private LaneField() {}

    public static double[] newElement() {
        return new double[LENGTH];
    }

    static double[][] newElements(int count) {
        return new double[count][LENGTH];
    }

    static void copy(double[] out, double[] a) {
        System.arraycopy(a, 0, out, 0, LENGTH);
    }

    /** out = a + factor b, where each lane has its own small whole factor. */
    static void add(double[] out, double[] a, double[] factor, double[] b) {
        var f = fromArray(DOUBLES, factor, 0);
        for (int i = 0; i < LENGTH; i += COUNT) {
            var x = fromArray(DOUBLES, a, i);
            fromArray(DOUBLES, b, i).fma(f, x).intoArray(out, i);
        }
    }

    /** Moves {@code other} into the lanes of {@code out} whose choice is 1 rather than 0, and spoils {@code other}. */
    static void select(double[] out, double[] choice, double[] other) {
        add(other, other, MINUS, out);
        add(out, out, choice, other);
    }

    /** sum = a + sign b and difference = a - sign b. */
    static void butterfly(double[] sum, double[] difference, double[] a, double[] sign, double[] b) {
        var plus = fromArray(DOUBLES, sign, 0);
        var minus = plus.neg();
        for (int i = 0; i < LENGTH; i += COUNT) {
            var x = fromArray(DOUBLES, a, i);
            var y = fromArray(DOUBLES, b, i);
            y.fma(plus, x).intoArray(sum, i);
            y.fma(minus, x).intoArray(difference, i);
        }
    }

    /** out = a b. Below, w is a limb of b whose products pass 2^255, which is 19. */
    public static void mul(double[] out, double[] a, double[] b) {
        DoubleVector a0 = fromArray(DOUBLES, a, 0), a1 = fromArray(DOUBLES, a, COUNT);
        DoubleVector a2 = fromArray(DOUBLES, a, 2 * COUNT), a3 = fromArray(DOUBLES, a, 3 * COUNT);
        DoubleVector a4 = fromArray(DOUBLES, a, 4 * COUNT), a5 = fromArray(DOUBLES, a, 5 * COUNT);
        DoubleVector b0 = fromArray(DOUBLES, b, 0), b1 = fromArray(DOUBLES, b, COUNT);
        DoubleVector b2 = fromArray(DOUBLES, b, 2 * COUNT), b3 = fromArray(DOUBLES, b, 3 * COUNT);
        DoubleVector b4 = fromArray(DOUBLES, b, 4 * COUNT), b5 = fromArray(DOUBLES, b, 5 * COUNT);
        var wrap = broadcast(DOUBLES, WRAP);
        DoubleVector w1 = b1.mul(wrap), w2 = b2.mul(wrap), w3 = b3.mul(wrap), w4 = b4.mul(wrap), w5 = b5.mul(wrap);
        DoubleVector h0, h1, h2, h3, h4, h5;

        var l5 = a0.fma(b5, broadcast(DOUBLES, ROUND_5 - ROUND_4).sub(h5 = a0.fma(b5, broadcast(DOUBLES, ROUND_5))))
                .add(a1.fma(b4, h5.sub(h5 = a1.fma(b4, h5))))
                .add(a2.fma(b3, h5.sub(h5 = a2.fma(b3, h5))))
                .add(a3.fma(b2, h5.sub(h5 = a3.fma(b2, h5))))
                .add(a4.fma(b1, h5.sub(h5 = a4.fma(b1, h5))))
                .add(a5.fma(b0, h5.sub(h5 = a5.fma(b0, h5))));
        var l0 = a0.fma(b0, broadcast(DOUBLES, ROUND_0).sub(h0 = a0.fma(b0, broadcast(DOUBLES, ROUND_0))))
                .add(a1.fma(w5, h0.sub(h0 = a1.fma(w5, h0))))
                .add(a2.fma(w4, h0.sub(h0 = a2.fma(w4, h0))))
                .add(a3.fma(w3, h0.sub(h0 = a3.fma(w3, h0))))
                .add(a4.fma(w2, h0.sub(h0 = a4.fma(w2, h0))))
                .add(a5.fma(w1, h0.sub(h0 = a5.fma(w1, h0))));
        var l1 = a0.fma(b1, broadcast(DOUBLES, ROUND_1 - ROUND_0).sub(h1 = a0.fma(b1, broadcast(DOUBLES, ROUND_1))))
                .add(a1.fma(b0, h1.sub(h1 = a1.fma(b0, h1))))
                .add(a2.fma(w5, h1.sub(h1 = a2.fma(w5, h1))))
                .add(a3.fma(w4, h1.sub(h1 = a3.fma(w4, h1))))
                .add(a4.fma(w3, h1.sub(h1 = a4.fma(w3, h1))))
                .add(a5.fma(w2, h1.sub(h1 = a5.fma(w2, h1))));
        var l2 = a0.fma(b2, broadcast(DOUBLES, ROUND_2 - ROUND_1).sub(h2 = a0.fma(b2, broadcast(DOUBLES, ROUND_2))))
                .add(a1.fma(b1, h2.sub(h2 = a1.fma(b1, h2))))
                .add(a2.fma(b0, h2.sub(h2 = a2.fma(b0, h2))))
                .add(a3.fma(w5, h2.sub(h2 = a3.fma(w5, h2))))
                .add(a4.fma(w4, h2.sub(h2 = a4.fma(w4, h2))))
                .add(a5.fma(w3, h2.sub(h2 = a5.fma(w3, h2))));
        var l3 = a0.fma(b3, broadcast(DOUBLES, ROUND_3 - ROUND_2).sub(h3 = a0.fma(b3, broadcast(DOUBLES, ROUND_3))))
                .add(a1.fma(b2, h3.sub(h3 = a1.fma(b2, h3))))
                .add(a2.fma(b1, h3.sub(h3 = a2.fma(b1, h3))))
                .add(a3.fma(b0, h3.sub(h3 = a3.fma(b0, h3))))
                .add(a4.fma(w5, h3.sub(h3 = a4.fma(w5, h3))))
                .add(a5.fma(w4, h3.sub(h3 = a5.fma(w4, h3))));
        var l4 = a0.fma(b4, broadcast(DOUBLES, ROUND_4 - ROUND_3).sub(h4 = a0.fma(b4, broadcast(DOUBLES, ROUND_4))))
                .add(a1.fma(b3, h4.sub(h4 = a1.fma(b3, h4))))
                .add(a2.fma(b2, h4.sub(h4 = a2.fma(b2, h4))))
                .add(a3.fma(b1, h4.sub(h4 = a3.fma(b1, h4))))
                .add(a4.fma(b0, h4.sub(h4 = a4.fma(b0, h4))))
                .add(a5.fma(w5, h4.sub(h4 = a5.fma(w5, h4))));

        l0 = h5.sub(ROUND_5).fma(wrap, l0);
        l1 = l1.add(h0);
        l2 = l2.add(h1);
        l3 = l3.add(h2);
        l4 = l4.add(h3);
        l5 = l5.add(h4);
        h0 = l0.add(ROUND_0).sub(ROUND_0);
        h1 = l1.add(ROUND_1).sub(ROUND_1);
        h2 = l2.add(ROUND_2).sub(ROUND_2);
        h3 = l3.add(ROUND_3).sub(ROUND_3);
        h4 = l4.add(ROUND_4).sub(ROUND_4);
        h5 = l5.add(ROUND_5).sub(ROUND_5);
        h5.fma(wrap, l0.sub(h0)).intoArray(out, 0);
        l1.sub(h1).add(h0).intoArray(out, COUNT);
        l2.sub(h2).add(h1).intoArray(out, 2 * COUNT);
        l3.sub(h3).add(h2).intoArray(out, 3 * COUNT);
        l4.sub(h4).add(h3).intoArray(out, 4 * COUNT);
        l5.sub(h5).add(h4).intoArray(out, 5 * COUNT);
    }

    /** out = a^2, from 21 products instead of 36. Below, d is a doubled limb and w one that has wrapped. */
    public static void square(double[] out, double[] a) {
        DoubleVector a0 = fromArray(DOUBLES, a, 0), a1 = fromArray(DOUBLES, a, COUNT);
        DoubleVector a2 = fromArray(DOUBLES, a, 2 * COUNT), a3 = fromArray(DOUBLES, a, 3 * COUNT);
        DoubleVector a4 = fromArray(DOUBLES, a, 4 * COUNT), a5 = fromArray(DOUBLES, a, 5 * COUNT);
        var wrap = broadcast(DOUBLES, WRAP);
        DoubleVector d0 = a0.add(a0), d1 = a1.add(a1), d2 = a2.add(a2), d3 = a3.add(a3), d4 = a4.add(a4);
        DoubleVector w3 = a3.mul(wrap), w4 = a4.mul(wrap), w5 = a5.mul(wrap);
        DoubleVector h0, h1, h2, h3, h4, h5;

        var l5 = d0.fma(a5, broadcast(DOUBLES, ROUND_5 - ROUND_4).sub(h5 = d0.fma(a5, broadcast(DOUBLES, ROUND_5))))
                .add(d1.fma(a4, h5.sub(h5 = d1.fma(a4, h5))))
                .add(d2.fma(a3, h5.sub(h5 = d2.fma(a3, h5))));
        var l0 = a0.fma(a0, broadcast(DOUBLES, ROUND_0).sub(h0 = a0.fma(a0, broadcast(DOUBLES, ROUND_0))))
                .add(d1.fma(w5, h0.sub(h0 = d1.fma(w5, h0))))
                .add(d2.fma(w4, h0.sub(h0 = d2.fma(w4, h0))))
                .add(a3.fma(w3, h0.sub(h0 = a3.fma(w3, h0))));
        var l1 = d0.fma(a1, broadcast(DOUBLES, ROUND_1 - ROUND_0).sub(h1 = d0.fma(a1, broadcast(DOUBLES, ROUND_1))))
                .add(d2.fma(w5, h1.sub(h1 = d2.fma(w5, h1))))
                .add(d3.fma(w4, h1.sub(h1 = d3.fma(w4, h1))));
        var l2 = d0.fma(a2, broadcast(DOUBLES, ROUND_2 - ROUND_1).sub(h2 = d0.fma(a2, broadcast(DOUBLES, ROUND_2))))
                .add(a1.fma(a1, h2.sub(h2 = a1.fma(a1, h2))))
                .add(d3.fma(w5, h2.sub(h2 = d3.fma(w5, h2))))
                .add(a4.fma(w4, h2.sub(h2 = a4.fma(w4, h2))));
        var l3 = d0.fma(a3, broadcast(DOUBLES, ROUND_3 - ROUND_2).sub(h3 = d0.fma(a3, broadcast(DOUBLES, ROUND_3))))
                .add(d1.fma(a2, h3.sub(h3 = d1.fma(a2, h3))))
                .add(d4.fma(w5, h3.sub(h3 = d4.fma(w5, h3))));
        var l4 = d0.fma(a4, broadcast(DOUBLES, ROUND_4 - ROUND_3).sub(h4 = d0.fma(a4, broadcast(DOUBLES, ROUND_4))))
                .add(d1.fma(a3, h4.sub(h4 = d1.fma(a3, h4))))
                .add(a2.fma(a2, h4.sub(h4 = a2.fma(a2, h4))))
                .add(a5.fma(w5, h4.sub(h4 = a5.fma(w5, h4))));

        l0 = h5.sub(ROUND_5).fma(wrap, l0);
        l1 = l1.add(h0);
        l2 = l2.add(h1);
        l3 = l3.add(h2);
        l4 = l4.add(h3);
        l5 = l5.add(h4);
        h0 = l0.add(ROUND_0).sub(ROUND_0);
        h1 = l1.add(ROUND_1).sub(ROUND_1);
        h2 = l2.add(ROUND_2).sub(ROUND_2);
        h3 = l3.add(ROUND_3).sub(ROUND_3);
        h4 = l4.add(ROUND_4).sub(ROUND_4);
        h5 = l5.add(ROUND_5).sub(ROUND_5);
        h5.fma(wrap, l0.sub(h0)).intoArray(out, 0);
        l1.sub(h1).add(h0).intoArray(out, COUNT);
        l2.sub(h2).add(h1).intoArray(out, 2 * COUNT);
        l3.sub(h3).add(h2).intoArray(out, 3 * COUNT);
        l4.sub(h4).add(h3).intoArray(out, 4 * COUNT);
        l5.sub(h5).add(h4).intoArray(out, 5 * COUNT);
    }

    private static double[] factor(int value) {
        double[] factor = new double[COUNT];
        Arrays.fill(factor, value);
        return factor;
    }
}
