package dev.tosval.core.internal.crypto.curve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.bytes.Bytes32;
import java.math.BigInteger;
import java.util.Random;

/** BigInteger as the reference for field and scalar arithmetic. */
public final class Numbers {
    public static final BigInteger P = BigInteger.TWO.pow(255).subtract(BigInteger.valueOf(19));
    public static final BigInteger ORDER =
            BigInteger.TWO.pow(252).add(new BigInteger("27742317777372353535851937790883648493"));

    private Numbers() {}

    public static byte[] littleEndian(BigInteger value, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = value.shiftRight(8 * i).byteValue();
        }
        return bytes;
    }

    public static BigInteger read(byte[] littleEndian) {
        byte[] bytes = new byte[littleEndian.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = littleEndian[bytes.length - 1 - i];
        }
        return new BigInteger(1, bytes);
    }

    /** The bytes of {@code count} little-endian words. */
    public static byte[] bytes(long[] words, int offset, int count) {
        byte[] bytes = new byte[count * Long.BYTES];
        for (int i = 0; i < count; i++) {
            LittleEndian.putLong(bytes, i * Long.BYTES, words[offset + i]);
        }
        return bytes;
    }

    /** A number below the bound. Half are next to zero, the bound or a power of two, where carries go wrong. */
    public static BigInteger awkward(Random random, BigInteger bound) {
        BigInteger near = BigInteger.valueOf(random.nextInt(-20, 21));
        return switch (random.nextInt(4)) {
            case 0 -> near.mod(bound);
            case 1 ->
                BigInteger.ONE
                        .shiftLeft(random.nextInt(bound.bitLength()))
                        .add(near)
                        .mod(bound);
            default -> new BigInteger(bound.bitLength() + 8, random).mod(bound);
        };
    }

    /** The encoding of s H - e A, by the scalar code. */
    public static Bytes32 commitment(BigInteger s, BigInteger e, Bytes32 key) {
        Ristretto ristretto = new Ristretto();
        Point a = new Point();
        assertThat(ristretto.decodeVartime(a, key.toArray())).isTrue();
        Point sum = new Point();
        new Generator().multiply(sum, littleEndian(s, 32), 0);
        VartimeMultiplier multiplier = new VartimeMultiplier();
        multiplier.setScalar(littleEndian(e, 32), 0);
        multiplier.subtractMultiple(sum, a);
        byte[] encoded = new byte[32];
        ristretto.encode(sum, encoded);
        return Bytes32.of(encoded);
    }

    public static Bytes32 timesH(BigInteger k) {
        return commitment(k, BigInteger.ZERO, Bytes32.ZERO);
    }

    public static byte[] signature(BigInteger s, BigInteger e) {
        return littleEndian(e.shiftLeft(256).add(s), 64);
    }
}
