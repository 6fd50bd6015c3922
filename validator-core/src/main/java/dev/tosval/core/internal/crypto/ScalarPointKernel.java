package dev.tosval.core.internal.crypto;

import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.Ristretto;
import dev.tosval.core.internal.crypto.curve.Terms;
import dev.tosval.core.internal.crypto.curve.VartimeSum;
import org.jspecify.annotations.Nullable;

/** Works on one point at a time. It runs on any JVM, and the vector kernel is tested against it. */
public final class ScalarPointKernel implements PointKernel {
    private final Ristretto ristretto = new Ristretto();
    private final VartimeSum sum = new VartimeSum();
    private final Point point = new Point();
    private final byte[] encoded = new byte[Ristretto.LENGTH];

    @Override
    public @Nullable AffinePoint[] decode(byte[] bytes, int[] offsets) {
        @Nullable AffinePoint[] points = new AffinePoint[offsets.length];
        for (int i = 0; i < offsets.length; i++) {
            System.arraycopy(bytes, offsets[i], encoded, 0, Ristretto.LENGTH);
            points[i] = ristretto.decodeVartime(point, encoded) ? AffinePoint.ofDecoded(point) : null;
        }
        return points;
    }

    @Override
    public Point sum(Terms terms) {
        return sum.of(terms);
    }
}
