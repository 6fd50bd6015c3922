package dev.tosval.core.internal.proof;

import static dev.tosval.core.internal.proof.Generators.G;
import static dev.tosval.core.internal.proof.Generators.H;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.curve.PublicScalar;
import dev.tosval.core.internal.proof.ProofFault.Kind;
import java.util.Arrays;
import java.util.List;

/**
 * An aggregated Bulletproof: each of m commitments V_p hides an amount of 64 bits. It has k rounds, for n = 64 m = 2^k.
 *
 * <pre>
 * | A | S | T_1 | T_2 | t_x | t_x_blinding | e_blinding | k x (L, R) | a | b |
 * </pre>
 */
final class RangeProof {
    private static final ProofFault FAULT = new ProofFault(Kind.RANGE, 0);
    private static final int AMOUNT_ROUNDS = Integer.numberOfTrailingZeros(Generators.BITS);
    private static final PublicScalar LARGEST_AMOUNT = PublicScalar.of(-1);

    private final int k;
    private final WirePoint pointA;
    private final WirePoint pointS;
    private final WirePoint t1;
    private final WirePoint t2;
    private final PublicScalar tX;
    private final PublicScalar tXBlinding;
    private final PublicScalar eBlinding;
    private final WirePoint[] left;
    private final WirePoint[] right;
    private final PublicScalar a;
    private final PublicScalar b;

    /** Reads a proof of the {@link #length} for this many commitments. */
    RangeProof(ProofReader in, int commitments) {
        k = rounds(commitments);
        pointA = in.innerPoint(FAULT);
        pointS = in.innerPoint(FAULT);
        t1 = in.innerPoint(FAULT);
        t2 = in.innerPoint(FAULT);
        tX = in.scalar();
        tXBlinding = in.scalar();
        eBlinding = in.scalar();
        left = new WirePoint[k];
        right = new WirePoint[k];
        for (int j = 0; j < k; j++) {
            left[j] = in.innerPoint(FAULT);
            right[j] = in.innerPoint(FAULT);
        }
        a = in.scalar();
        b = in.scalar();
    }

    /** Returns the only length that a proof for this many commitments can have. */
    static int length(int commitments) {
        return (9 + 2 * rounds(commitments)) * Bytes32.LENGTH;
    }

    private static int rounds(int commitments) {
        return AMOUNT_ROUNDS + Integer.SIZE - Integer.numberOfLeadingZeros(commitments - 1);
    }

    void addEquations(Transcript transcript, List<WirePoint> commitments, List<Equation> equations) {
        int m = 1 << (k - AMOUNT_ROUNDS);
        transcript.separate("rangeproof v1").put("n", Generators.BITS).put("m", m);
        for (WirePoint commitment : commitments) {
            transcript.put("V", commitment);
        }
        for (int p = commitments.size(); p < m; p++) {
            transcript.put("V", new byte[Bytes32.LENGTH]);
        }
        PublicScalar y = transcript.put("A", pointA).put("S", pointS).draw("y");
        PublicScalar z = transcript.draw("z");
        PublicScalar x = transcript.put("T_1", t1).put("T_2", t2).draw("x");
        PublicScalar w = transcript
                .put("t_x", tX)
                .put("t_x_blinding", tXBlinding)
                .put("e_blinding", eBlinding)
                .draw("w");
        transcript.separate("ipp v1").put("n", 1L << k);
        PublicScalar[] u = new PublicScalar[k];
        for (int j = 0; j < k; j++) {
            u[j] = transcript.put("L", left[j]).put("R", right[j]).draw("u");
        }
        PublicScalar[] yPowers = repeatedSquares(y, k);
        equations.add(polynomialEquation(commitments, yPowers, z, x));
        equations.add(innerProductEquation(yPowers, z, x, w, u));
    }

    /**
     * (t_x - delta) G + t_x_blinding H = x T_1 + x^2 T_2 + sum of z^(p + 2) V_p, where delta = (z - z^2) (sum of y^i) -
     * (2^64 - 1) (sum of z^(p + 3)).
     */
    private Equation polynomialEquation(
            List<WirePoint> commitments, PublicScalar[] yPowers, PublicScalar z, PublicScalar x) {
        PublicScalar zz = z.square();
        PublicScalar sumOfZ = zz.mul(z).mul(geometricSum(repeatedSquares(z, k - AMOUNT_ROUNDS)));
        PublicScalar delta = z.sub(zz).mul(geometricSum(yPowers)).sub(LARGEST_AMOUNT.mul(sumOfZ));
        Equation equation = new Equation(FAULT)
                .plus(tX.sub(delta), G)
                .plus(tXBlinding, H)
                .minus(x, t1)
                .minus(x.square(), t2);
        PublicScalar power = zz;
        for (WirePoint commitment : commitments) {
            equation.minus(power, commitment);
            power = power.mul(z);
        }
        return equation;
    }

    /**
     * A + x S + sum of (u_j^2 L_j + u_j^-2 R_j) + sum of (g_i G_i + h_i H_i) + w (t_x - a b) G - e_blinding H = 0.
     *
     * <p>An inverse costs as much as 300 products, so the equation is multiplied by y^(n - 1) and by every u_j^2, which
     * leaves none.
     */
    private Equation innerProductEquation(
            PublicScalar[] yPowers, PublicScalar z, PublicScalar x, PublicScalar w, PublicScalar[] u) {
        PublicScalar[] uu = new PublicScalar[k];
        Arrays.setAll(uu, j -> u[j].square());
        PublicScalar yTop = product(yPowers);
        PublicScalar allU = product(u);
        PublicScalar scale = yTop.mul(allU.square());
        Equation equation = new Equation(FAULT)
                .plus(scale, pointA)
                .plus(scale.mul(x), pointS)
                .plus(scale.mul(w).mul(tX.sub(a.mul(b))), G)
                .minus(scale.mul(eBlinding), H);
        PublicScalar[] scaleOverUu = productsOfOthers(yTop, uu);
        for (int j = 0; j < k; j++) {
            equation.plus(scale.mul(uu[j]), left[j]).plus(scaleOverUu[j], right[j]);
        }
        return equation.plus(vectorTerms(yPowers, z, uu, yTop, allU));
    }

    /**
     * For i = 64 p + q, g_i = -z - a s_i and h_i = z + y^-i (z^(p + 2) 2^q - b / s_i). Once scaled, each part is a product
     * over the bits of i: s_i takes u_j^2 where bit k - 1 - j is set, 1 / s_i takes it where that bit is clear, and y^-i
     * takes y^(2^bit) where a bit is clear.
     */
    private VectorTerms vectorTerms(
            PublicScalar[] yPowers, PublicScalar z, PublicScalar[] uu, PublicScalar yTop, PublicScalar allU) {
        PublicScalar[] zPowers = repeatedSquares(z, k - AMOUNT_ROUNDS);
        PublicScalar[] ones = new PublicScalar[k];
        PublicScalar[] uuOfBit = new PublicScalar[k];
        PublicScalar[] uuTimesY = new PublicScalar[k];
        PublicScalar[] twoOrZ = new PublicScalar[k];
        for (int bit = 0; bit < k; bit++) {
            ones[bit] = PublicScalar.ONE;
            uuOfBit[bit] = uu[k - 1 - bit];
            uuTimesY[bit] = uuOfBit[bit].mul(yPowers[bit]);
            twoOrZ[bit] = bit < AMOUNT_ROUNDS ? PublicScalar.of(1L << (1 << bit)) : zPowers[bit - AMOUNT_ROUNDS];
        }
        PublicScalar allUuTimesZ = allU.square().mul(z);
        return new VectorTerms(
                allUuTimesZ.mul(yTop),
                new BitProduct(a.mul(allU).mul(yTop).negate(), ones, uuOfBit),
                new BitProduct(allUuTimesZ.mul(z), yPowers, twoOrZ),
                new BitProduct(b.mul(allU).negate(), uuTimesY, ones));
    }

    /** Returns x, x^2, x^4 and so on. */
    private static PublicScalar[] repeatedSquares(PublicScalar x, int count) {
        PublicScalar[] powers = new PublicScalar[count];
        for (int i = 0; i < count; i++) {
            powers[i] = i == 0 ? x : powers[i - 1].square();
        }
        return powers;
    }

    /** Returns 1 + x + x^2 + ..., as far as the repeated squares of x reach: (1 + x) (1 + x^2) (1 + x^4) ... */
    private static PublicScalar geometricSum(PublicScalar[] squares) {
        PublicScalar sum = PublicScalar.ONE;
        for (PublicScalar square : squares) {
            sum = square.add(PublicScalar.ONE).mul(sum);
        }
        return sum;
    }

    private static PublicScalar product(PublicScalar[] factors) {
        PublicScalar product = PublicScalar.ONE;
        for (PublicScalar factor : factors) {
            product = factor.mul(product);
        }
        return product;
    }

    /** Returns, for each factor, {@code first} times all the other factors. */
    private static PublicScalar[] productsOfOthers(PublicScalar first, PublicScalar[] factors) {
        PublicScalar[] products = new PublicScalar[factors.length];
        for (int j = 0; j < factors.length; j++) {
            products[j] = j == 0 ? first : products[j - 1].mul(factors[j - 1]);
        }
        PublicScalar later = PublicScalar.ONE;
        for (int j = factors.length - 1; j >= 0; j--) {
            products[j] = products[j].mul(later);
            later = factors[j].mul(later);
        }
        return products;
    }
}
