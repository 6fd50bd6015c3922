package dev.tosval.core.internal.crypto;

import static dev.tosval.core.internal.crypto.curve.Numbers.ORDER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.curve.Numbers;
import dev.tosval.core.internal.crypto.curve.Rfc9496;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bouncycastle.jcajce.provider.digest.SHA3;

/** A check whose outcome is known from how it was made. The message and the signature lie inside larger arrays. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record SignedCase(Bytes32 key, byte[] padded, int length, byte[] signature, KeyCheck expected) {
    static final int OFFSET = 3;

    /** Signs under the key a H with the nonce k. Unlike a real signer it accepts 0 for either. */
    static SignedCase valid(Random random, BigInteger a, BigInteger k, int length) {
        byte[] padded = new byte[OFFSET + length];
        random.nextBytes(padded);
        Bytes32 key = Numbers.timesH(a);
        MessageDigest sha3 = new SHA3.Digest512();
        sha3.update(key.toArray());
        sha3.update(padded, OFFSET, length);
        BigInteger e = Numbers.read(sha3.digest(Numbers.timesH(k).toArray())).mod(ORDER);
        return new SignedCase(key, padded, length, pad(a.multiply(e).add(k).mod(ORDER), e), KeyCheck.VALID);
    }

    static SignedCase valid(Random random) {
        return valid(random, nonZero(random), nonZero(random), random.nextInt(400));
    }

    /** One of each kind of edge, then again, for as many as asked. */
    static List<SignedCase> mixed(Random random, int count) {
        return IntStream.range(0, count).mapToObj(i -> edge(random, i % 13)).toList();
    }

    private static SignedCase edge(Random random, int kind) {
        BigInteger zero = BigInteger.ZERO;
        return switch (kind) {
            case 0 -> valid(random, nonZero(random), zero, 100); // R is the identity
            case 1 -> valid(random, zero, nonZero(random), 0); // the key is
            case 2 -> valid(random, zero, zero, 50); // both are, and s is 0
            case 3 -> valid(random).withScalars(zero, nonZero(random));
            case 4 -> valid(random).withScalars(nonZero(random), zero);
            case 5 -> valid(random).withScalars(zero, zero);
            case 6 -> valid(random).withKey(Rfc9496.INVALID.get(random.nextInt(29)), KeyCheck.NOT_A_POINT);
            case 7 -> valid(random).withKey(Numbers.timesH(nonZero(random)), KeyCheck.INVALID);
            case 8 -> valid(random).withFlippedSignatureBit(random.nextInt(2) * 256 + random.nextInt(248));
            case 9 -> valid(random, nonZero(random), nonZero(random), 1000 + random.nextInt(3000));
            default -> valid(random);
        };
    }

    SignedCase withKey(Bytes32 other, KeyCheck outcome) {
        return new SignedCase(other, padded, length, signature, outcome);
    }

    void addTo(SignatureBatch batch) {
        batch.add(key, padded, OFFSET, length, signature, OFFSET);
    }

    static SignatureBatch batchOf(List<SignedCase> cases) {
        SignatureBatch batch = new SignatureBatch();
        cases.forEach(signed -> signed.addTo(batch));
        return batch;
    }

    static void assertVerdicts(SignatureKernel kernel, List<SignedCase> cases) {
        SignatureBatch batch = batchOf(cases);
        kernel.verify(batch);
        assertResults(batch, cases);
    }

    static void assertResults(SignatureBatch batch, List<SignedCase> cases) {
        assertThat(IntStream.range(0, batch.size()).mapToObj(batch::result).toList())
                .isEqualTo(cases.stream().map(SignedCase::expected).toList());
    }

    private SignedCase withScalars(BigInteger s, BigInteger e) {
        return new SignedCase(key, padded, length, pad(s, e), KeyCheck.INVALID);
    }

    private SignedCase withFlippedSignatureBit(int bit) {
        byte[] flipped = signature.clone();
        flipped[OFFSET + bit / 8] ^= (byte) (1 << bit % 8);
        return new SignedCase(key, padded, length, flipped, KeyCheck.INVALID);
    }

    private static byte[] pad(BigInteger s, BigInteger e) {
        byte[] padded = new byte[OFFSET + 64];
        System.arraycopy(Numbers.signature(s, e), 0, padded, OFFSET, 64);
        return padded;
    }

    private static BigInteger nonZero(Random random) {
        return new BigInteger(252, random).add(BigInteger.ONE);
    }
}
