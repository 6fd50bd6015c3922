package dev.tosval.core.internal.crypto;

import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.Terms;
import dev.tosval.core.internal.crypto.lanes.AffineDecoder;
import dev.tosval.core.internal.crypto.lanes.LaneSum;
import org.jspecify.annotations.Nullable;

/** Decodes a point in each SIMD lane, and gives each lane a window of a sum. */
final class VectorPointKernel implements PointKernel {
    private final AffineDecoder decoder = new AffineDecoder();
    private final LaneSum sum = new LaneSum();

    @Override
    public @Nullable AffinePoint[] decode(byte[] bytes, int[] offsets) {
        return decoder.decode(bytes, offsets);
    }

    @Override
    public Point sum(Terms terms) {
        return sum.of(terms);
    }
}
