package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.crypto.PointKernel;
import dev.tosval.core.internal.crypto.curve.LittleEndian;
import dev.tosval.core.internal.crypto.curve.PublicScalar;
import dev.tosval.core.internal.crypto.hash.Shake256;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks many transactions at once, with the answers of {@link DirectProofs}. Each equation is scaled by a random weight
 * of 128 bits, so the sum of all is zero, but for a chance of 2^-128, only if each is. Owned by one thread.
 *
 * <p>An equation over the range proofs' generators is <em>heavy</em>: any sum that has one costs a millisecond or more. So a
 * search for bad proofs goes through the light equations first.
 */
public final class ProofBatch {
    private static final int WEIGHT_BYTES = 16;
    private static final int SEED_BYTES = 32;

    /** How much shorter the next sum is after one that fails. Large, so that all bad proofs waste little. */
    private static final int SHRINK = 8;

    private static final int TERMS_PER_GENERATOR = 4;

    private final PointKernel kernel;
    private final EquationSum sum;
    private final Shake256 weights;
    private final byte[] weight = new byte[WEIGHT_BYTES];

    /** A transaction to check against one ciphertext. */
    public interface Claim {
        Statement statement();

        Ciphertext old();

        /** Returns false once the answer is given or no longer wanted. The claim is then passed over. */
        boolean isOpen();

        /** Takes the first fault, or null if every proof holds. */
        void settle(@Nullable ProofFault fault);
    }

    private record Owned(Claim claim, Equation equation) {}

    public ProofBatch(PointKernel kernel) {
        this.kernel = kernel;
        sum = new EquationSum(kernel);
        byte[] seed = new byte[SEED_BYTES];
        new SecureRandom().nextBytes(seed);
        weights = new Shake256(seed);
    }

    /** Settles each claim that stays open. One that is seen closed must stay so. */
    public void check(List<? extends Claim> claims) {
        List<Owned> light = new ArrayList<>();
        List<Owned> heavy = new ArrayList<>();
        @Nullable ProofFault[] otherwise = new ProofFault[claims.size()];
        for (int i = 0; i < claims.size(); i++) {
            Claim claim = claims.get(i);
            if (claim.isOpen()) {
                Statement.Equations equations = claim.statement().equations(claim.old(), kernel);
                for (Equation equation : equations.list()) {
                    (equation.vectors == null ? light : heavy).add(new Owned(claim, equation));
                }
                otherwise[i] = equations.otherwise();
            }
        }
        if (!holdAtOnce(light, heavy)) {
            // A transaction's heavy equation is its last, so its first fault is still the one found first.
            settleFailures(light);
            settleFailures(heavy);
        }
        for (int i = 0; i < claims.size(); i++) {
            if (claims.get(i).isOpen()) {
                claims.get(i).settle(otherwise[i]);
            }
        }
    }

    /**
     * Tests all equations as one sum. It returns false untried if the generators would be most of that sum, since a light
     * equation that fails would then waste many times the cost of finding it.
     */
    private boolean holdAtOnce(List<Owned> light, List<Owned> heavy) {
        List<Owned> all = new ArrayList<>(light);
        all.addAll(heavy);
        int terms = 0;
        int generators = 0;
        for (Owned owned : all) {
            VectorTerms vectors = owned.equation.vectors;
            terms += owned.equation.points.size();
            generators = Math.max(generators, vectors == null ? 0 : 2 << vectors.bits());
        }
        return generators > 0 && terms >= TERMS_PER_GENERATOR * generators && holdTogether(all);
    }

    /**
     * Tests the equations as one sum. After a failure it goes on from the same place with a shorter sum, down to one
     * equation, and after a success with one twice as long.
     */
    private void settleFailures(List<Owned> equations) {
        int length = equations.size();
        int from = 0;
        while (from < equations.size()) {
            Owned first = equations.get(from);
            if (!first.claim.isOpen()) {
                from++;
                continue;
            }
            length = Math.min(length, equations.size() - from);
            if (holdTogether(equations.subList(from, from + length))) {
                from += length;
                length *= 2;
            } else if (length == 1) {
                first.claim.settle(first.equation.fault);
                from++;
            } else {
                length = Math.max(1, length / SHRINK);
            }
        }
    }

    private boolean holdTogether(List<Owned> equations) {
        if (equations.size() == 1) {
            return sum.add(equations.getFirst().equation, PublicScalar.ONE).holds();
        }
        for (Owned owned : equations) {
            if (owned.claim.isOpen()) {
                weights.next(weight);
                sum.add(
                        owned.equation,
                        PublicScalar.of(LittleEndian.getLong(weight, 0), LittleEndian.getLong(weight, Long.BYTES)));
            }
        }
        return sum.holds();
    }
}
