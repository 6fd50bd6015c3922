package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneField.MINUS;
import static dev.tosval.core.internal.crypto.lanes.LaneField.PLUS;
import static dev.tosval.core.internal.crypto.lanes.LaneField.add;
import static dev.tosval.core.internal.crypto.lanes.LaneField.butterfly;
import static dev.tosval.core.internal.crypto.lanes.LaneField.mul;
import static dev.tosval.core.internal.crypto.lanes.LaneField.newElement;
import static dev.tosval.core.internal.crypto.lanes.LaneField.square;
import static dev.tosval.core.internal.crypto.lanes.LaneValues.ONE;
import static dev.tosval.core.internal.crypto.lanes.LaneValues.WORDS;
import static dev.tosval.core.internal.crypto.lanes.LaneValues.ZERO;
import static dev.tosval.core.internal.crypto.lanes.LaneValues.approximate;
import static dev.tosval.core.internal.crypto.lanes.LaneValues.parity;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.curve.Ristretto;

/** Decodes a group of keys as RFC 9496, section 4.3.1, does. Owned by one thread. */
final class LaneDecoder {
    private final LaneRoots roots = new LaneRoots();
    private final long[] words = new long[WORDS * COUNT];
    private final double[] factor = new double[COUNT];
    private final double[] s = newElement();
    private final double[] u1 = newElement();
    private final double[] u2 = newElement();
    private final double[] v = newElement();
    private final double[] radicand = newElement();
    private final double[] root = newElement();
    private final double[] x = newElement();
    private final double[] y = newElement();
    private final double[] scratch = newElement();

    // This decoder's, and then its partner's.
    private final double[][] radicands = {radicand, radicand};
    private final double[][] powers = {root, root};

    void setKey(int lane, Bytes32 key) {
        for (int i = 0; i < WORDS; i++) {
            words[Unpacker.place(lane, i)] = Long.reverseBytes(key.word(i));
        }
    }

    /**
     * Sets {@code out} to the keys times {@code sign}, and returns a bit for each lane that holds a point. The other lanes
     * get numbers that are meaningless but of the usual sizes.
     */
    int decode(LanePoint out, int sign) {
        begin();
        roots.raise(powers, radicands, 1);
        return finish(out, sign);
    }

    /** Does most of the decoding for two decoders at once, which is faster. Then {@link #finish} each. */
    void beginWith(LaneDecoder partner) {
        begin();
        partner.begin();
        radicands[1] = partner.radicand;
        powers[1] = partner.root;
        roots.raise(powers, radicands, LaneRoots.TOGETHER);
    }

    private void begin() {
        Unpacker.unpack(s, words, 0);
        square(scratch, s);
        butterfly(u2, u1, ONE, PLUS, scratch);
        square(v, u1);
        mul(v, v, LaneValues.D);
        square(scratch, u2);
        add(v, v, PLUS, scratch);
        add(v, ZERO, MINUS, v);
        mul(radicand, v, scratch);
    }

    /** Ends as {@link #decode} does. */
    int finish(LanePoint out, int sign) {
        int points = correctRoot();
        mul(x, root, u2);
        mul(y, root, x);
        mul(y, y, v);
        mul(y, y, u1);
        add(s, s, PLUS, s);
        mul(x, x, s);
        mul(scratch, x, y);
        for (int lane = 0; lane < COUNT; lane++) {
            // The RFC takes |x|. Negating x negates xy too, and flips its parity unless it is zero.
            int negative = parity(x, lane);
            boolean negativeT = parity(scratch, lane) != negative && approximate(scratch, lane) != 0;
            if (negativeT || approximate(y, lane) == 0 || !isWellFormed(lane)) {
                points &= ~(1 << lane);
            }
            factor[lane] = sign * (1 - 2 * negative);
        }
        out.set(factor, x, y);
        return points;
    }

    /** Turns the power in {@code root} into either root of 1/radicand, and returns a bit for each lane that has one. */
    private int correctRoot() {
        square(scratch, root);
        mul(scratch, scratch, radicand);
        int squares = 0;
        for (int lane = 0; lane < COUNT; lane++) {
            double check = approximate(scratch, lane);
            squares |= Math.abs(check) == 1 ? 1 << lane : 0;
            factor[lane] = check == -1 ? 1 : 0;
        }
        mul(scratch, root, LaneValues.SQRT_M1);
        LaneField.select(root, factor, scratch);
        return squares;
    }

    private boolean isWellFormed(int lane) {
        return Ristretto.isWellFormedVartime(
                words[Unpacker.place(lane, 0)],
                words[Unpacker.place(lane, 1)],
                words[Unpacker.place(lane, 2)],
                words[Unpacker.place(lane, 3)]);
    }
}
