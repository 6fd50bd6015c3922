package dev.tosval.core.internal.crypto.curve;

import static dev.tosval.core.internal.crypto.curve.Constants.SQRT_M1;

/** Square roots and inverses, which share one exponentiation. Holds scratch space for one thread. */
public final class Roots {
    private final FieldElement power = new FieldElement();
    private final FieldElement ones10 = new FieldElement();
    private final FieldElement ones50 = new FieldElement();
    private final FieldElement a = new FieldElement();
    private final FieldElement b = new FieldElement();
    private final FieldElement c = new FieldElement();

    /** Sets {@code out} to 1/x, or to 0 when x is 0. */
    public void invert(FieldElement out, FieldElement x) {
        raise(x);
        // p - 2 = 8 (p - 5) / 8 + 3
        out.mul(power.square(power, 3), a.mul(a.square(x), x));
    }

    /** SQRT_RATIO_M1 of RFC 9496. Returns the mask of whether u/v is a square; {@code out} is neither operand. */
    long sqrtRatio(FieldElement out, FieldElement u, FieldElement v) {
        raise(c.mul(u, v));
        out.mul(u, power);
        a.mul(a.square(out), v);
        long correct = b.sub(a, u).zeroMask();
        long flipped = b.add(a, u).zeroMask();
        long flippedTimesI = b.add(a, b.mul(u, SQRT_M1)).zeroMask();
        out.setIf(flipped | flippedTimesI, b.mul(out, SQRT_M1)).abs();
        return correct | flipped;
    }

    /** Sets {@code power} to x^((p - 5) / 8), whose exponent is 250 ones, a zero and a one. */
    private void raise(FieldElement x) {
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
        append(power, a, 2, x);
    }

    /** Shifts the exponent of {@code head} left and adds the exponent of {@code tail}. */
    private static void append(FieldElement out, FieldElement head, int shift, FieldElement tail) {
        out.mul(out.square(head, shift), tail);
    }
}
