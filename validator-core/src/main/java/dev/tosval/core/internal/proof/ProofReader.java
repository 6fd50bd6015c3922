package dev.tosval.core.internal.proof;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.PointKernel;
import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.PublicScalar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads fields whose shape the decoder has checked. Points are only noted, so that all can be decoded together. */
final class ProofReader {
    private final byte[] bytes;
    private final List<WirePoint> points = new ArrayList<>();
    private int position;

    /** Keeps the array, which must not change. */
    ProofReader(byte[] bytes) {
        this.bytes = bytes;
    }

    ProofReader at(int offset) {
        position = offset;
        return this;
    }

    /** Reads a key, a commitment or a handle, which may be zero. */
    WirePoint point(ProofFault blame) {
        return note(new WirePoint(bytes, next(), blame, true));
    }

    /** Reads a point inside a proof, which may not be zero. */
    WirePoint innerPoint(ProofFault blame) {
        return note(new WirePoint(bytes, next(), blame, false));
    }

    PublicScalar scalar() {
        return PublicScalar.read(bytes, next());
    }

    Bytes32 asset() {
        return Bytes32.read(bytes, next());
    }

    /** Gives the points their values, up to the first unfit one, whose fault it returns. */
    @Nullable
    ProofFault decodePoints(PointKernel kernel) {
        int[] offsets = new int[points.size()];
        Arrays.setAll(offsets, i -> points.get(i).offset);
        @Nullable AffinePoint[] values = kernel.decode(bytes, offsets);
        for (int i = 0; i < values.length; i++) {
            WirePoint point = points.get(i);
            AffinePoint value = values[i];
            if (value == null || (!point.mayBeZero && Bytes32.ZERO.matches(bytes, point.offset))) {
                return point.blame;
            }
            point.value = value;
        }
        return null;
    }

    private WirePoint note(WirePoint point) {
        points.add(point);
        return point;
    }

    private int next() {
        position += Bytes32.LENGTH;
        return position - Bytes32.LENGTH;
    }
}
