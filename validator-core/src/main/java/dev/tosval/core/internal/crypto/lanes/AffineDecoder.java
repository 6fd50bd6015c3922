package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneValues.WORDS;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.curve.AffinePoint;
import org.jspecify.annotations.Nullable;

/** Decodes points a group at a time, and takes them out of their lanes. Owned by one thread. */
public final class AffineDecoder {
    private final LaneDecoder decoder = new LaneDecoder();
    private final MutableBytes32 encoded = new MutableBytes32();
    private final LanePoint point = new LanePoint();
    private final LaneAddend addend = new LaneAddend(true);

    /** Decodes the 32 bytes at each offset. Those that are not a point give null. */
    public @Nullable AffinePoint[] decode(byte[] bytes, int[] offsets) {
        @Nullable AffinePoint[] points = new AffinePoint[offsets.length];
        for (int first = 0; first < offsets.length; first += COUNT) {
            int lanes = Math.min(COUNT, offsets.length - first);
            for (int lane = 0; lane < lanes; lane++) {
                decoder.setKey(lane, encoded.set(bytes, offsets[first + lane]));
            }
            int valid = decoder.decode(point, 1);
            point.toAffine(addend);
            for (int lane = 0; lane < lanes; lane++) {
                points[first + lane] = (valid >> lane & 1) == 0 ? null : pack(lane);
            }
        }
        return points;
    }

    private AffinePoint pack(int lane) {
        long[] words = new long[AffinePoint.WORDS];
        LaneValues.pack(addend.yPlusX, lane, words, 0);
        LaneValues.pack(addend.yMinusX, lane, words, WORDS);
        LaneValues.pack(addend.t2d, lane, words, 2 * WORDS);
        return new AffinePoint(words);
    }
}
