package dev.tosval.core.internal.crypto.curve;

/**
 * An immutable point in the form that the scalar and the vector code both add fastest. Equal only to itself.
 *
 * <pre>
 * | (y + x) / 2 | (y - x) / 2 | d x y |     each four little-endian words
 * </pre>
 */
public final class AffinePoint {
    public static final int COORDINATE_WORDS = 4;
    public static final int WORDS = 3 * COORDINATE_WORDS;
    public static final AffinePoint IDENTITY = ofDecoded(new Point());

    final long[] words;

    /** Keeps the array, which must not change. */
    public AffinePoint(long[] words) {
        this.words = words;
    }

    /** Takes any point, at the cost of an inversion. */
    public static AffinePoint of(Point p) {
        FieldElement zInverse = new FieldElement();
        new Roots().invert(zInverse, p.z);
        Point scaled = new Point();
        scaled.t.mul(scaled.x.mul(p.x, zInverse), scaled.y.mul(p.y, zInverse));
        return ofDecoded(scaled);
    }

    /** Takes a point whose Z is 1. */
    public static AffinePoint ofDecoded(Point p) {
        long[] words = new long[WORDS];
        FieldElement a = new FieldElement();
        a.mul(a.add(p.y, p.x), Constants.HALF).write(words, 0);
        a.mul(a.sub(p.y, p.x), Constants.HALF).write(words, COORDINATE_WORDS);
        a.mul(p.t, Constants.D).write(words, 2 * COORDINATE_WORDS);
        return new AffinePoint(words);
    }
}
