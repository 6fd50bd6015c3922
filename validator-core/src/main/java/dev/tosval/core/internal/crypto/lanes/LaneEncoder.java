package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneField.MINUS;
import static dev.tosval.core.internal.crypto.lanes.LaneField.add;
import static dev.tosval.core.internal.crypto.lanes.LaneField.copy;
import static dev.tosval.core.internal.crypto.lanes.LaneField.mul;
import static dev.tosval.core.internal.crypto.lanes.LaneField.newElement;
import static dev.tosval.core.internal.crypto.lanes.LaneField.newElements;
import static dev.tosval.core.internal.crypto.lanes.LaneField.select;
import static dev.tosval.core.internal.crypto.lanes.LaneValues.WORDS;
import static dev.tosval.core.internal.crypto.lanes.LaneValues.ZERO;
import static dev.tosval.core.internal.crypto.lanes.LaneValues.parity;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import java.util.Arrays;

/**
 * Encodes the doubles of many groups of points. The square root in a Ristretto encoding is known for a double, which
 * leaves one inversion, and all groups share that. Owned by one thread.
 */
final class LaneEncoder {
    private final LaneRoots roots = new LaneRoots();
    private final Doubled[] groups;
    private final double[][] inverses;
    private final double[][] products;
    private final double[] factor = new double[COUNT];
    private final double[] zInverse = newElement();
    private final double[] tInverse = newElement();
    private final double[] magic = newElement();
    private final double[] a = newElement();
    private final double[] b = newElement();

    /** A doubled point that waits for the inversion: x = E/G, y = H/F, Z = FG and T = EH. */
    private static final class Doubled {
        final double[] e = newElement();
        final double[] f = newElement();
        final double[] g = newElement();
        final double[] h = newElement();
        final double[] z = newElement();
        final double[] t = newElement();
        int identities;
    }

    LaneEncoder(int maxGroups) {
        groups = new Doubled[maxGroups];
        Arrays.setAll(groups, _ -> new Doubled());
        inverses = newElements(maxGroups);
        products = newElements(maxGroups);
    }

    /** Doubles {@code half} and keeps it as the given group. */
    void setDouble(int group, LanePoint half) {
        half.twice();
        Doubled p = groups[group];
        copy(p.e, half.e);
        copy(p.f, half.f);
        copy(p.g, half.g);
        copy(p.h, half.h);
        mul(p.z, p.f, p.g);
        mul(p.t, p.e, p.h);
        double[] denominator = inverses[group];
        mul(denominator, p.z, p.t);
        // Any signer can make R the identity. Its zero must not reach the inversion that other signatures share.
        p.identities = 0;
        for (int lane = 0; lane < COUNT; lane++) {
            int zero = LaneValues.approximate(denominator, lane) == 0 ? 1 : 0;
            denominator[lane] += zero;
            p.identities |= zero << lane;
        }
    }

    /** Ends the setting of groups 0 to {@code count - 1}, at least one. */
    void invert(int count) {
        roots.invertAll(inverses, products, count);
    }

    /** Writes the encodings of a group, four little-endian words for each lane. Call it once for each group. */
    void encode(int group, long[] words) {
        Doubled p = groups[group];
        mul(zInverse, p.t, inverses[group]);
        mul(tInverse, p.z, inverses[group]);
        mul(a, p.t, zInverse);
        mul(b, p.g, LaneValues.SQRT_M1);
        rotateWhereNegative(p, a, b);

        mul(a, p.f, p.e);
        mul(b, magic, tInverse);
        mul(a, a, zInverse);
        negateWhereNegative(p.h, a);
        add(a, p.f, MINUS, p.h);
        mul(b, b, p.h);
        mul(a, a, b);
        negateWhereNegative(a, a);
        for (int lane = 0; lane < COUNT; lane++) {
            LaneValues.pack(a, lane, words, lane * WORDS);
            long keep = (p.identities >> lane & 1) - 1L;
            for (int i = 0; i < WORDS; i++) {
                words[lane * WORDS + i] &= keep;
            }
        }
    }

    /** In the lanes where xy is negative, (E, F, H) becomes (H, iG, -E). Sizes become at most 3, 4 and 3. */
    private void rotateWhereNegative(Doubled p, double[] xy, double[] iG) {
        for (int lane = 0; lane < COUNT; lane++) {
            factor[lane] = parity(xy, lane);
        }
        select(p.f, factor, iG);
        copy(a, p.h);
        add(b, ZERO, MINUS, p.e);
        select(p.e, factor, a);
        select(p.h, factor, b);
        copy(magic, LaneValues.INVSQRT_A_MINUS_D);
        copy(a, LaneValues.SQRT_M1);
        select(magic, factor, a);
    }

    private void negateWhereNegative(double[] value, double[] product) {
        for (int lane = 0; lane < COUNT; lane++) {
            factor[lane] = 1 - 2 * parity(product, lane);
        }
        add(value, ZERO, factor, value);
    }
}
