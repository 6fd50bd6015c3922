package dev.tosval.core.internal.crypto;

import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.Terms;
import org.jspecify.annotations.Nullable;

/** The two costly steps of checking proofs. Runs in variable time. Each thread needs its own instance. */
public interface PointKernel {
    /** Decodes the 32 bytes at each offset. Those that are not a point give null. */
    @Nullable
    AffinePoint[] decode(byte[] bytes, int[] offsets);

    /** Returns the sum of the terms: a multi-scalar multiplication. */
    Point sum(Terms terms);
}
