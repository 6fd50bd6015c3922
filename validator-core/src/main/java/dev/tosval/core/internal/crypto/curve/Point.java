package dev.tosval.core.internal.crypto.curve;

import static dev.tosval.core.internal.crypto.curve.AffinePoint.COORDINATE_WORDS;

/**
 * A mutable point of the curve -x^2 + y^2 = 1 + d x^2 y^2 in extended coordinates: x = X/Z, y = Y/Z, xy = T/Z. The
 * formulas are those of Hisil, Wong, Carter and Dawson, which have no exceptional cases. Owned by one thread.
 */
public final class Point {
    final FieldElement x = new FieldElement();
    final FieldElement y = new FieldElement().set(1);
    final FieldElement z = new FieldElement().set(1);
    final FieldElement t = new FieldElement();

    private final FieldElement e = new FieldElement();
    private final FieldElement f = new FieldElement();
    private final FieldElement g = new FieldElement();
    private final FieldElement h = new FieldElement();

    public Point set(Point other) {
        x.set(other.x);
        y.set(other.y);
        z.set(other.z);
        t.set(other.t);
        return this;
    }

    /** Returns X, Y, Z and T, each as four little-endian words: a third of the memory that this takes. */
    public long[] toWords() {
        long[] words = new long[4 * COORDINATE_WORDS];
        x.write(words, 0);
        y.write(words, COORDINATE_WORDS);
        z.write(words, 2 * COORDINATE_WORDS);
        t.write(words, 3 * COORDINATE_WORDS);
        return words;
    }

    /** Takes X, Y, Z and T, each as four little-endian words. */
    public Point set(long[] words) {
        x.read(words, 0);
        y.read(words, COORDINATE_WORDS);
        z.read(words, 2 * COORDINATE_WORDS);
        t.read(words, 3 * COORDINATE_WORDS);
        return this;
    }

    /** Whether this stands for the identity of Ristretto255, as four points of the curve do. */
    public boolean isIdentity() {
        return (e.set(x).zeroMask() | e.set(y).zeroMask()) != 0;
    }

    /** Adds a point, which is only read. */
    public Point add(Point q) {
        return add(new Addend().set(q));
    }

    /** Subtracts a point, which is only read. */
    public Point subtract(Point q) {
        return subtract(new Addend().set(q));
    }

    public Point add(AffinePoint q) {
        return addAffine(q.words, 0, 0);
    }

    Point setIdentity() {
        x.set(0);
        y.set(1);
        z.set(1);
        t.set(0);
        return this;
    }

    /** Doubles this point the given number of times. */
    Point twice(int times) {
        for (int i = times; i > 0; i--) {
            e.square(e.add(x, y));
            h.add(x.square(x), y.square(y));
            e.sub(e, h);
            g.sub(y, x);
            f.sub(f.add(z.square(z), z), g);
            // Only an addition reads T.
            complete(i == 1);
        }
        return this;
    }

    Point add(Addend q) {
        return add(q.yPlusX, q.yMinusX, t.mul(t, q.t2d), z.mul(z, q.z2));
    }

    Point subtract(Addend q) {
        return add(q.yMinusX, q.yPlusX, t.mul(t, q.t2d).negate(), z.mul(z, q.z2));
    }

    /** Adds a point whose Z is 1. */
    void addAffine(FieldElement yPlusX, FieldElement yMinusX, FieldElement t2d) {
        add(yPlusX, yMinusX, t.mul(t, t2d), z.add(z, z));
    }

    /** Adds the words of an {@link AffinePoint}, or subtracts them if {@code negative} is 1. */
    Point addAffine(long[] words, int offset, int negative) {
        t.mul(t, e.read(words, offset + 2 * COORDINATE_WORDS)).negateIf(-negative);
        e.read(words, offset + negative * COORDINATE_WORDS);
        h.read(words, offset + (1 - negative) * COORDINATE_WORDS);
        return add(e, h, t, z);
    }

    private Point add(FieldElement sum, FieldElement difference, FieldElement c, FieldElement d) {
        f.mul(f.sub(y, x), difference);
        g.mul(g.add(y, x), sum);
        e.sub(g, f);
        h.add(g, f);
        f.sub(d, c);
        g.add(d, c);
        complete(true);
        return this;
    }

    private void complete(boolean withT) {
        x.mul(e, f);
        y.mul(g, h);
        z.mul(f, g);
        if (withT) {
            t.mul(e, h);
        }
    }
}
