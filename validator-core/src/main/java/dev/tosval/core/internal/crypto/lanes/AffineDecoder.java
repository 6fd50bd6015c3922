package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneValues.WORDS;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.curve.AffinePoint;
import org.jspecify.annotations.Nullable;

/** Decodes points two groups at a time, and takes them out of their lanes. Owned by one thread. */
public final class AffineDecoder {
    private final LaneDecoder even = new LaneDecoder();
    private final LaneDecoder odd = new LaneDecoder();
    private final MutableBytes32 encoded = new MutableBytes32();
    private final LanePoint point = new LanePoint();
    private final LaneAddend addend = new LaneAddend(true);

    /** Decodes the 32 bytes at each offset. Those that are not a point give null. */
    public @Nullable AffinePoint[] decode(byte[] bytes, int[] offsets) {
        @Nullable AffinePoint[] points = new AffinePoint[offsets.length];
        for (int first = 0; first < offsets.length; first += 2 * COUNT) {
            for (int i = 0; i < Math.min(2 * COUNT, offsets.length - first); i++) {
                (i < COUNT ? even : odd).setKey(i % COUNT, encoded.set(bytes, offsets[first + i]));
            }
            if (offsets.length - first > COUNT) {
                even.beginWith(odd);
                take(even.finish(point, 1), points, first);
                take(odd.finish(point, 1), points, first + COUNT);
            } else {
                take(even.decode(point, 1), points, first);
            }
        }
        return points;
    }

    private void take(int validLanes, @Nullable AffinePoint[] points, int first) {
        point.toAffine(addend);
        for (int lane = 0; lane < Math.min(COUNT, points.length - first); lane++) {
            points[first + lane] = (validLanes >> lane & 1) == 0 ? null : pack(lane);
        }
    }

    private AffinePoint pack(int lane) {
        long[] words = new long[AffinePoint.WORDS];
        LaneValues.pack(addend.yPlusX, lane, words, 0);
        LaneValues.pack(addend.yMinusX, lane, words, WORDS);
        LaneValues.pack(addend.t2d, lane, words, 2 * WORDS);
        return new AffinePoint(words);
    }
}
