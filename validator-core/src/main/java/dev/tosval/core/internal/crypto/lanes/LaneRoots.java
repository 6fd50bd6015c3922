package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneField.copy;
import static dev.tosval.core.internal.crypto.lanes.LaneField.mul;
import static dev.tosval.core.internal.crypto.lanes.LaneField.newElements;
import static dev.tosval.core.internal.crypto.lanes.LaneField.square;

/** The exponentiation behind square roots and inverses. Operands have size 3 at most. Holds one thread's scratch. */
final class LaneRoots {
    /** The most elements that are raised together. One chain of squarings alone leaves the CPU waiting for each result. */
    static final int TOGETHER = 2;

    private final double[][] ones10 = newElements(TOGETHER);
    private final double[][] ones50 = newElements(TOGETHER);
    private final double[][] a = newElements(TOGETHER);
    private final double[][] b = newElements(TOGETHER);
    private final double[][] inverse = newElements(1);
    private final double[][] all = new double[1][];
    private int together;

    /**
     * Raises the first {@code count} of x to the power (p - 5) / 8, which is 250 ones, a zero and a one. The output is not
     * x.
     */
    void raise(double[][] out, double[][] x, int count) {
        together = count;
        append(a, x, 1, x); // 2 ones
        append(b, a, 2, a); // 4
        append(a, b, 1, x); // 5
        append(ones10, a, 5, a);
        append(a, ones10, 10, ones10); // 20
        append(b, a, 20, a); // 40
        append(ones50, b, 10, ones10);
        append(a, ones50, 50, ones50); // 100
        append(b, a, 100, a); // 200
        append(a, b, 50, ones50); // 250
        append(out, a, 2, x);
    }

    /**
     * Inverts the first {@code count} values in place with one exponentiation (Montgomery's trick), using as many
     * elements of {@code products}. A zero spoils every value in its lane, and no other lane.
     */
    void invertAll(double[][] values, double[][] products, int count) {
        copy(products[0], values[0]);
        for (int i = 1; i < count; i++) {
            mul(products[i], products[i - 1], values[i]);
        }
        // p - 2 = 8 (p - 5) / 8 + 3
        all[0] = products[count - 1];
        raise(inverse, all, 1);
        append(inverse, inverse, 2, all);
        append(inverse, inverse, 1, all);
        double[] rest = inverse[0];
        for (int i = count - 1; i > 0; i--) {
            mul(a[0], rest, products[i - 1]);
            mul(rest, rest, values[i]);
            copy(values[i], a[0]);
        }
        copy(values[0], rest);
    }

    /** Shifts the exponent of {@code head} left and adds the exponent of {@code tail}. */
    private void append(double[][] out, double[][] head, int shift, double[][] tail) {
        for (int bit = 0; bit < shift; bit++) {
            for (int i = 0; i < together; i++) {
                square(out[i], bit == 0 ? head[i] : out[i]);
            }
        }
        for (int i = 0; i < together; i++) {
            mul(out[i], out[i], tail[i]);
        }
    }
}
