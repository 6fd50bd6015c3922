package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.crypto.PointKernel;
import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.ProductSum;
import dev.tosval.core.internal.crypto.curve.PublicScalar;
import dev.tosval.core.internal.crypto.curve.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Adds weighted equations into one, in which each point appears once, and tests that. Owned by one thread. */
final class EquationSum {
    private final PointKernel kernel;
    private final Terms terms = new Terms();

    /** The equations that share a point share the object. A sum is the same in any order. */
    private final IdentityHashMap<AffinePoint, PublicScalar> factors = new IdentityHashMap<>();

    /** By the number of bits in a generator's index. */
    private final Map<Integer, Vectors> vectors = new HashMap<>();

    /** The vector terms of one length. */
    private static final class Vectors {
        final List<BitProduct.Tables> g = new ArrayList<>();
        final List<BitProduct.Tables> h = new ArrayList<>();
        PublicScalar shift = PublicScalar.ZERO;
    }

    EquationSum(PointKernel kernel) {
        this.kernel = kernel;
    }

    EquationSum add(Equation equation, PublicScalar weight) {
        for (int i = 0; i < equation.points.size(); i++) {
            factors.merge(equation.points.get(i), equation.factors.get(i).mul(weight), PublicScalar::add);
        }
        VectorTerms added = equation.vectors;
        if (added != null) {
            Vectors sum = vectors.computeIfAbsent(added.bits(), _ -> new Vectors());
            sum.g.add(added.g().times(weight));
            sum.h.add(added.hFirst().times(weight));
            sum.h.add(added.hSecond().times(weight));
            sum.shift = sum.shift.add(added.shift().mul(weight));
        }
        return this;
    }

    /** Tests the sum, and empties it. */
    boolean holds() {
        terms.clear();
        factors.forEach((point, factor) -> terms.add(factor, point));
        addVectorTerms();
        factors.clear();
        vectors.clear();
        return kernel.sum(terms).isIdentity();
    }

    private void addVectorTerms() {
        int length = vectors.isEmpty() ? 0 : 1 << Collections.max(vectors.keySet());
        for (int i = 0; i < length; i++) {
            PublicScalar g = PublicScalar.ZERO;
            PublicScalar h = PublicScalar.ZERO;
            for (Map.Entry<Integer, Vectors> ofLength : vectors.entrySet()) {
                if (i >> ofLength.getKey() == 0) {
                    Vectors sum = ofLength.getValue();
                    g = g.add(sumMembers(sum.g, i)).sub(sum.shift);
                    h = h.add(sumMembers(sum.h, i)).add(sum.shift);
                }
            }
            terms.add(g, Generators.G_VECTOR.get(i));
            terms.add(h, Generators.H_VECTOR.get(i));
        }
    }

    private static PublicScalar sumMembers(List<BitProduct.Tables> sequences, int i) {
        PublicScalar total = PublicScalar.ZERO;
        for (int first = 0; first < sequences.size(); first += ProductSum.MAX_PRODUCTS) {
            ProductSum sum = new ProductSum();
            for (int j = first; j < Math.min(sequences.size(), first + ProductSum.MAX_PRODUCTS); j++) {
                sequences.get(j).addMember(i, sum);
            }
            total = total.add(sum.total());
        }
        return total;
    }
}
