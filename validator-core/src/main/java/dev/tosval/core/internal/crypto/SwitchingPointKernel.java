package dev.tosval.core.internal.crypto;

import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.Terms;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Serves with the scalar kernel until told to use lanes. Both make the same points, so any moment will do. */
final class SwitchingPointKernel implements PointKernel {
    private final BooleanSupplier useLanes;
    private PointKernel current = new ScalarPointKernel();

    SwitchingPointKernel(BooleanSupplier useLanes) {
        this.useLanes = useLanes;
    }

    @Override
    public @Nullable AffinePoint[] decode(byte[] bytes, int[] offsets) {
        return current().decode(bytes, offsets);
    }

    @Override
    public Point sum(Terms terms) {
        return current().sum(terms);
    }

    private PointKernel current() {
        if (current instanceof ScalarPointKernel && useLanes.getAsBoolean()) {
            current = new VectorPointKernel();
        }
        return current;
    }
}
