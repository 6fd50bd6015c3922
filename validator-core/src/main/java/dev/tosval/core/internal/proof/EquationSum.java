package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.crypto.PointKernel;
import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.ProductSum;
import dev.tosval.core.internal.crypto.curve.PublicScalar;
import dev.tosval.core.internal.crypto.curve.Terms;
import java.util.Arrays;
import java.util.IdentityHashMap;

/** Adds weighted equations into one, in which each point appears once, and tests that. Owned by one thread. */
final class EquationSum {
    /** A longer sum is taken in parts, which bounds the memory that a thread keeps. */
    private static final int MAX_TERMS = 1 << 14;

    private final PointKernel kernel;
    private final Terms terms = new Terms();

    /** The equations that share a point share the object. A sum is the same in any order. */
    private final IdentityHashMap<AffinePoint, PublicScalar> factors = new IdentityHashMap<>();

    // The factors of G_i and H_i, and the shifts, by the number of bits in the indexes that they reach.
    private ProductSum[] g = {};
    private ProductSum[] h = {};
    private final PublicScalar[] shifts = new PublicScalar[Generators.MAX_INDEX_BITS + 1];

    EquationSum(PointKernel kernel) {
        this.kernel = kernel;
        Arrays.fill(shifts, PublicScalar.ZERO);
    }

    EquationSum add(Equation equation, PublicScalar weight) {
        for (int i = 0; i < equation.points.size(); i++) {
            factors.merge(equation.points.get(i), equation.factors.get(i).mul(weight), PublicScalar::add);
        }
        VectorTerms vectors = equation.vectors;
        if (vectors != null) {
            g = atLeast(g, 1 << vectors.bits());
            h = atLeast(h, 1 << vectors.bits());
            vectors.g().addTo(g, weight);
            vectors.hFirst().addTo(h, weight);
            vectors.hSecond().addTo(h, weight);
            shifts[vectors.bits()] = shifts[vectors.bits()].add(vectors.shift().mul(weight));
        }
        return this;
    }

    /** Tests the sum, and empties it. */
    boolean holds() {
        Point sum = new Point();
        factors.forEach((point, factor) -> addTerm(sum, factor, point));
        factors.clear();
        takeVectorTerms(sum);
        return flush(sum).isIdentity();
    }

    private void addTerm(Point sum, PublicScalar factor, AffinePoint point) {
        if (terms.count() > MAX_TERMS) {
            flush(sum);
        }
        terms.add(factor, point);
    }

    private Point flush(Point sum) {
        sum.add(kernel.sum(terms));
        terms.clear();
        return sum;
    }

    private void takeVectorTerms(Point sum) {
        PublicScalar shift = PublicScalar.ZERO;
        for (int bits = shifts.length - 1; bits >= 0; bits--) {
            shift = shift.add(shifts[bits]);
            shifts[bits] = PublicScalar.ZERO;
            // The indexes that need just this many bits.
            for (int i = (1 << bits) / 2; i < Math.min(1 << bits, g.length); i++) {
                addTerm(sum, g[i].total().sub(shift), Generators.G_VECTOR.get(i));
                addTerm(sum, h[i].total().add(shift), Generators.H_VECTOR.get(i));
            }
        }
        g = new ProductSum[0];
        h = new ProductSum[0];
    }

    private static ProductSum[] atLeast(ProductSum[] sums, int length) {
        ProductSum[] longer = sums.length >= length ? sums : Arrays.copyOf(sums, length);
        for (int i = sums.length; i < length; i++) {
            longer[i] = new ProductSum();
        }
        return longer;
    }
}
