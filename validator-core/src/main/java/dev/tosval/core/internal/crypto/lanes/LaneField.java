package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;
import static dev.tosval.core.internal.crypto.lanes.Lanes.DOUBLES;
import static jdk.incubator.vector.DoubleVector.broadcast;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * Exact arithmetic modulo p = 2^255 - 19 in doubles, one number in each lane.
 *
 * <p>An element is an array of six limbs, each a vector. Limb k is a signed multiple of 2^w(k), where w = 0, 43, 85,
 * 128, 170, 213, 255, and the number is the limbs' plain sum. An element has <em>size</em> n when |limb k| is at most n
 * 2^(w(k + 1) - 1). A product has size 1 (plus 2^-30 at most), and sizes add under addition, which never carries.
 * <b>A product is exact while the sizes of its operands multiply to 13 or less.</b>
 *
 * <p>Column k of a product is summed in two parts. The high part starts at ROUND_k, a constant so large that a fused
 * multiply-add rounds to a multiple of 2^w(k + 1). A second one, given the old high part less the new, recovers what was
 * rounded off, for the low part. A column's first step takes ROUND_(k - 1) off the low part, at no cost; that
 * cancels when the high part of the column below is added to it.
 *
 * <p>A vector that crosses a call may be boxed, so methods pass arrays, and the two products each spell out their
 * carries. Any output may be one of the operands.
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
        var f = DoubleVector.fromArray(DOUBLES, factor, 0);
        for (int i = 0; i < LENGTH; i += COUNT) {
            var x = DoubleVector.fromArray(DOUBLES, a, i);
            DoubleVector.fromArray(DOUBLES, b, i).fma(f, x).intoArray(out, i);
        }
    }

    /** Moves {@code other} into the lanes of {@code out} whose choice is 1 rather than 0, and spoils {@code other}. */
    static void select(double[] out, double[] choice, double[] other) {
        add(other, other, MINUS, out);
        add(out, out, choice, other);
    }

    /** sum = a + sign b and difference = a - sign b. */
    static void butterfly(double[] sum, double[] difference, double[] a, double[] sign, double[] b) {
        var plus = DoubleVector.fromArray(DOUBLES, sign, 0);
        var minus = plus.neg();
        for (int i = 0; i < LENGTH; i += COUNT) {
            var x = DoubleVector.fromArray(DOUBLES, a, i);
            var y = DoubleVector.fromArray(DOUBLES, b, i);
            y.fma(plus, x).intoArray(sum, i);
            y.fma(minus, x).intoArray(difference, i);
        }
    }

    /** out = a b. */
    public static void mul(double[] out, double[] a, double[] b) {
        var b0 = DoubleVector.fromArray(DOUBLES, b, 0);
        var b1 = DoubleVector.fromArray(DOUBLES, b, COUNT);
        var b2 = DoubleVector.fromArray(DOUBLES, b, 2 * COUNT);
        var b3 = DoubleVector.fromArray(DOUBLES, b, 3 * COUNT);
        var b4 = DoubleVector.fromArray(DOUBLES, b, 4 * COUNT);
        var b5 = DoubleVector.fromArray(DOUBLES, b, 5 * COUNT);
        var wrap = broadcast(DOUBLES, WRAP);
        var x = DoubleVector.fromArray(DOUBLES, a, 0);
        DoubleVector h0, h1, h2, h3, h4, h5;
        var l0 = x.fma(b0, broadcast(DOUBLES, ROUND_0).sub(h0 = x.fma(b0, broadcast(DOUBLES, ROUND_0))));
        var l1 = x.fma(b1, broadcast(DOUBLES, ROUND_1 - ROUND_0).sub(h1 = x.fma(b1, broadcast(DOUBLES, ROUND_1))));
        var l2 = x.fma(b2, broadcast(DOUBLES, ROUND_2 - ROUND_1).sub(h2 = x.fma(b2, broadcast(DOUBLES, ROUND_2))));
        var l3 = x.fma(b3, broadcast(DOUBLES, ROUND_3 - ROUND_2).sub(h3 = x.fma(b3, broadcast(DOUBLES, ROUND_3))));
        var l4 = x.fma(b4, broadcast(DOUBLES, ROUND_4 - ROUND_3).sub(h4 = x.fma(b4, broadcast(DOUBLES, ROUND_4))));
        var l5 = x.fma(b5, broadcast(DOUBLES, ROUND_5 - ROUND_4).sub(h5 = x.fma(b5, broadcast(DOUBLES, ROUND_5))));
        for (int i = COUNT; i < LENGTH; i += COUNT) {
            // The next limb of a moves each product one column up, and 2^255 is 19.
            var wrapped = b5.mul(wrap);
            b5 = b4;
            b4 = b3;
            b3 = b2;
            b2 = b1;
            b1 = b0;
            b0 = wrapped;
            x = DoubleVector.fromArray(DOUBLES, a, i);
            l0 = l0.add(x.fma(b0, h0.sub(h0 = x.fma(b0, h0))));
            l1 = l1.add(x.fma(b1, h1.sub(h1 = x.fma(b1, h1))));
            l2 = l2.add(x.fma(b2, h2.sub(h2 = x.fma(b2, h2))));
            l3 = l3.add(x.fma(b3, h3.sub(h3 = x.fma(b3, h3))));
            l4 = l4.add(x.fma(b4, h4.sub(h4 = x.fma(b4, h4))));
            l5 = l5.add(x.fma(b5, h5.sub(h5 = x.fma(b5, h5))));
        }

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
        var a0 = DoubleVector.fromArray(DOUBLES, a, 0);
        var a1 = DoubleVector.fromArray(DOUBLES, a, COUNT);
        var a2 = DoubleVector.fromArray(DOUBLES, a, 2 * COUNT);
        var a3 = DoubleVector.fromArray(DOUBLES, a, 3 * COUNT);
        var a4 = DoubleVector.fromArray(DOUBLES, a, 4 * COUNT);
        var a5 = DoubleVector.fromArray(DOUBLES, a, 5 * COUNT);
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
