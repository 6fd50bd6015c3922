package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneField.copy;
import static dev.tosval.core.internal.crypto.lanes.LaneField.mul;
import static dev.tosval.core.internal.crypto.lanes.LaneField.newElement;
import static dev.tosval.core.internal.crypto.lanes.LaneField.square;

/** The exponentiation behind square roots and inverses. Operands have size 3 at most. Holds one thread's scratch. */
final class LaneRoots {
    private final double[] ones10 = newElement();
    private final double[] ones50 = newElement();
    private final double[] a = newElement();
    private final double[] b = newElement();
    private final double[] inverse = newElement();

    /** out = x^((p - 5) / 8), whose exponent is 250 ones, a zero and a one. The output is not x. */
    void raise(double[] out, double[] x) {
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
        double[] all = products[count - 1];
        raise(inverse, all);
        append(inverse, inverse, 2, all);
        append(inverse, inverse, 1, all);
        for (int i = count - 1; i > 0; i--) {
            mul(a, inverse, products[i - 1]);
            mul(inverse, inverse, values[i]);
            copy(values[i], a);
        }
        copy(values[0], inverse);
    }

    /** Shifts the exponent of {@code head} left and adds the exponent of {@code tail}. */
    private static void append(double[] out, double[] head, int shift, double[] tail) {
        square(out, head);
        for (int i = 1; i < shift; i++) {
            square(out, out);
        }
        mul(out, out, tail);
    }
}
