package dev.tosval.core.internal.crypto.curve;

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
