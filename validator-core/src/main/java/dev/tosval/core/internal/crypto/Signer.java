package dev.tosval.core.internal.crypto;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.curve.Generator;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.Ristretto;
import dev.tosval.core.internal.crypto.curve.Scalar;
import java.nio.charset.StandardCharsets;

/**
 * Signs in constant time. Immutable, so threads may share it.
 *
 * <p>The public key of x is H/x, and signing too needs only 1/x. So a signer made {@linkplain #fromSeed from a seed}
 * skips the inversion that costs more than the rest of a key.
 */
public final class Signer {
    private static final byte[] NONCE_DOMAIN = "tos-signer/deterministic-nonce/v1".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] SEED_DOMAIN = "tosval/key-from-seed/v1".getBytes(StandardCharsets.US_ASCII);

    private final byte[] inverse;
    private final byte[] nonceSecret;
    private final Bytes32 publicKey;

    private Signer(byte[] inverse, byte[] nonceSecret, Bytes32 publicKey) {
        this.inverse = inverse;
        this.nonceSecret = nonceSecret;
        this.publicKey = publicKey;
    }

    /** Returns the signer of the private key {@code x}, 32 bytes read modulo the group order. */
    public static Signer of(byte[] x) {
        Scalar secret = scalar(x);
        if (secret.isZero()) {
            throw new IllegalArgumentException("a private key must not be zero modulo the group order");
        }
        byte[] inverse = secret.inverse().toBytes();
        return new Signer(inverse, secret.toBytes(), Bytes32.of(timesGenerator(inverse)));
    }

    /** Returns a signer whose 1/x is a hash of the seed, and keys its nonces too. */
    public static Signer fromSeed(byte[] seed) {
        byte[] inverse =
                scalar(new Sha3().update(SEED_DOMAIN).update(seed).digest()).toBytes();
        return new Signer(inverse, inverse, Bytes32.of(timesGenerator(inverse)));
    }

    /** Returns a signer of the same key whose nonces are keyed by x, as those of {@link #of} are. */
    public Signer withStandardNonces() {
        return new Signer(inverse, privateKey(), publicKey);
    }

    /** Returns x, at the cost of an inversion. */
    public byte[] privateKey() {
        return scalar(inverse).inverse().toBytes();
    }

    public Bytes32 publicKey() {
        return publicKey;
    }

    /** Returns the 64 bytes s then e. */
    public byte[] sign(byte[] message, int offset, int length) {
        Sha3 sha3 = new Sha3();
        byte[] key = publicKey.toArray();
        sha3.update(NONCE_DOMAIN).update(nonceSecret).update(key).update(message, offset, length);
        Scalar k = scalar(sha3.digest());
        sha3.update(key).update(message, offset, length).update(timesGenerator(k.toBytes()));
        Scalar e = scalar(sha3.digest());
        Scalar s = scalar(inverse);

        byte[] signature = new byte[2 * Scalar.LENGTH];
        s.add(s.mul(s, e), k).write(signature, 0);
        e.write(signature, Scalar.LENGTH);
        return signature;
    }

    private static Scalar scalar(byte[] bytes) {
        return new Scalar().read(bytes, 0, bytes.length);
    }

    private static byte[] timesGenerator(byte[] k) {
        Point product = new Point();
        new Generator().multiply(product, k, 0);
        byte[] encoded = new byte[Ristretto.LENGTH];
        new Ristretto().encode(product, encoded);
        return encoded;
    }
}
