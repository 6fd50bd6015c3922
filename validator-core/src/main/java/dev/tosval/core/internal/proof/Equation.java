package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.PublicScalar;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says that a sum of multiples of points is zero. */
final class Equation {
    /** What to report if it is not. */
    final ProofFault fault;

    final List<PublicScalar> factors = new ArrayList<>();
    final List<AffinePoint> points = new ArrayList<>();

    /** The multiples of all G_i and H_i, which only a range proof's last equation has. */
    @Nullable
    VectorTerms vectors;

    Equation(ProofFault fault) {
        this.fault = fault;
    }

    Equation plus(PublicScalar factor, AffinePoint point) {
        factors.add(factor);
        points.add(point);
        return this;
    }

    Equation plus(PublicScalar factor, WirePoint point) {
        return plus(factor, point.value);
    }

    Equation minus(PublicScalar factor, AffinePoint point) {
        return plus(factor.negate(), point);
    }

    Equation minus(PublicScalar factor, WirePoint point) {
        return minus(factor, point.value);
    }

    Equation minus(WirePoint point) {
        return plus(PublicScalar.MINUS_ONE, point);
    }

    Equation plus(VectorTerms terms) {
        vectors = terms;
        return this;
    }
}
