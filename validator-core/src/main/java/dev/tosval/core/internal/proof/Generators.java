package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.Generator;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.Ristretto;
import dev.tosval.core.internal.crypto.hash.Shake256;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The fixed points of the proofs. Those of the range proof are made as far as needed, once in a JVM. Thread-safe. */
final class Generators {
    /** The bits of an amount, and so the generators of each kind for one commitment. */
    static final int BITS = 64;

    private static final int MAX_COMMITMENTS = 512;
    static final int MAX_INDEX_BITS = Integer.numberOfTrailingZeros(BITS * MAX_COMMITMENTS);

    static final AffinePoint G =
            decode(HexFormat.of().parseHex("e2f2ae0a6abc4e71a884a961c500515f58e30b6aa582dd8db6a65945e08d2d76"));
    static final AffinePoint H = decode(Generator.encoded());

    static final Generators G_VECTOR = new Generators('G');
    static final Generators H_VECTOR = new Generators('H');

    private final byte[] prefix;
    private final AtomicReferenceArray<AffinePoint[]> byCommitment = new AtomicReferenceArray<>(MAX_COMMITMENTS);

    private Generators(char letter) {
        prefix = ("GeneratorsChain" + letter).getBytes(StandardCharsets.US_ASCII);
    }

    /** Threads that race to make the same generators arrive at equal ones. */
    AffinePoint get(int index) {
        AffinePoint[] points = byCommitment.get(index / BITS);
        if (points == null) {
            points = derive(index / BITS);
            byCommitment.set(index / BITS, points);
        }
        return points[index % BITS];
    }

    private AffinePoint[] derive(int commitment) {
        ByteBuffer seed = ByteBuffer.allocate(prefix.length + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        Shake256 chain = new Shake256(seed.put(prefix).putInt(commitment).array());
        Ristretto ristretto = new Ristretto();
        AffinePoint[] points = new AffinePoint[BITS];
        Arrays.setAll(points, _ -> AffinePoint.of(ristretto.fromUniformBytes(chain.next(new byte[64]))));
        return points;
    }

    private static AffinePoint decode(byte[] encoded) {
        Point point = new Point();
        new Ristretto().decodeVartime(point, encoded);
        return AffinePoint.ofDecoded(point);
    }
}
