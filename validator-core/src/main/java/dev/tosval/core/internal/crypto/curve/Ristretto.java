package dev.tosval.core.internal.crypto.curve;

import static dev.tosval.core.internal.crypto.curve.Constants.D;
import static dev.tosval.core.internal.crypto.curve.Constants.D_MINUS_ONE_SQ;
import static dev.tosval.core.internal.crypto.curve.Constants.INVSQRT_A_MINUS_D;
import static dev.tosval.core.internal.crypto.curve.Constants.ONE;
import static dev.tosval.core.internal.crypto.curve.Constants.ONE_MINUS_D_SQ;
import static dev.tosval.core.internal.crypto.curve.Constants.SQRT_AD_MINUS_ONE;
import static dev.tosval.core.internal.crypto.curve.Constants.SQRT_M1;

/** Decoding, encoding and element derivation: RFC 9496, section 4.3. Holds scratch space for one thread. */
public final class Ristretto {
    /** The bytes of an encoded point. */
    public static final int LENGTH = 32;

    private final Roots roots = new Roots();
    private final FieldElement s = new FieldElement();
    private final FieldElement u1 = new FieldElement();
    private final FieldElement u2 = new FieldElement();
    private final FieldElement v = new FieldElement();
    private final FieldElement root = new FieldElement();
    private final FieldElement a = new FieldElement();
    private final FieldElement b = new FieldElement();
    private final FieldElement c = new FieldElement();

    /** Whether four little-endian words hold an even number below p, as every encoding does. */
    public static boolean isWellFormedVartime(long w0, long w1, long w2, long w3) {
        boolean atLeastP = w3 < 0 || (w3 == Long.MAX_VALUE && (w2 & w1) == -1 && Long.compareUnsigned(w0, -19) >= 0);
        return !atLeastP && (w0 & 1) == 0;
    }

    /** Returns whether the 32 bytes encode a point; if not, {@code out} is left meaningless. */
    public boolean decodeVartime(Point out, byte[] bytes) {
        if (!isWellFormedVartime(
                LittleEndian.getLong(bytes, 0),
                LittleEndian.getLong(bytes, 8),
                LittleEndian.getLong(bytes, 16),
                LittleEndian.getLong(bytes, 24))) {
            return false;
        }
        a.square(s.read(bytes, 0));
        u1.sub(ONE, a);
        u2.add(ONE, a);
        v.add(v.mul(v.square(u1), D), b.square(u2)).negate();
        long wasSquare = roots.sqrtRatio(root, ONE, a.mul(v, b));
        FieldElement denX = a.mul(root, u2);
        FieldElement denY = b.mul(b.mul(root, denX), v);
        out.x.mul(c.add(s, s), denX).abs();
        out.y.mul(u1, denY);
        out.z.set(1);
        out.t.mul(out.x, out.y);
        return (wasSquare & ~out.t.negativeMask() & ~out.y.zeroMask()) != 0;
    }

    /** Writes the 32 bytes of {@code p}. */
    public void encode(Point p, byte[] out) {
        u1.mul(a.add(p.z, p.y), b.sub(p.z, p.y));
        u2.mul(p.x, p.y);
        roots.sqrtRatio(root, ONE, a.mul(a.square(u2), u1));
        FieldElement den1 = u1.mul(root, u1);
        FieldElement den2 = u2.mul(root, u2);
        FieldElement zInverse = v.mul(v.mul(den1, den2), p.t);
        long rotate = c.mul(p.t, zInverse).negativeMask();
        FieldElement x = a.set(p.x).setIf(rotate, c.mul(p.y, SQRT_M1));
        FieldElement y = b.set(p.y).setIf(rotate, c.mul(p.x, SQRT_M1));
        den2.setIf(rotate, c.mul(den1, INVSQRT_A_MINUS_D));
        y.negateIf(c.mul(x, zInverse).negativeMask());
        s.mul(den2, c.sub(p.z, y)).abs().write(out, 0);
    }

    /** Derives a point from 64 uniformly random bytes. */
    public Point fromUniformBytes(byte[] bytes) {
        return map(bytes, 0).add(map(bytes, 32));
    }

    private Point map(byte[] bytes, int offset) {
        FieldElement t = new FieldElement().read(bytes, offset);
        FieldElement r = u2.mul(u2.square(t), SQRT_M1);
        u1.mul(a.add(r, ONE), ONE_MINUS_D_SQ);
        v.mul(a.add(a.mul(r, D), ONE).negate(), b.add(r, D));
        long wasSquare = roots.sqrtRatio(s, u1, v);
        s.setIf(~wasSquare, a.mul(s, t).abs().negate());
        c.set(-1).setIf(~wasSquare, r);
        FieldElement n = c.sub(c.mul(c.mul(c, a.sub(r, ONE)), D_MINUS_ONE_SQ), v);

        FieldElement w0 = v.mul(a.add(s, s), v);
        FieldElement w1 = n.mul(n, SQRT_AD_MINUS_ONE);
        FieldElement w2 = a.sub(ONE, s.square(s));
        FieldElement w3 = b.add(ONE, s);
        Point p = new Point();
        p.x.mul(w0, w3);
        p.y.mul(w2, w1);
        p.z.mul(w1, w3);
        p.t.mul(w0, w2);
        return p;
    }
}
