package dev.tosval.core.keys;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Signer;
import java.security.SecureRandom;
import java.util.Objects;

/**
 * A TOS private key. Immutable, so threads may share it.
 *
 * <p>No branch or memory address in this code depends on the secret. The secret does stay on the Java heap until it is
 * collected.
 */
public final class PrivateKey {
    private static final int LENGTH = 32;

    private final Signer signer;

    private PrivateKey(Signer signer) {
        this.signer = signer;
    }

    /** Returns a new key from the system's secure random source. */
    public static PrivateKey generate() {
        byte[] seed = new byte[LENGTH];
        new SecureRandom().nextBytes(seed);
        return fromSeed(seed);
    }

    /** Derives a key from a seed of any length. The key is as easy to guess as the seed. */
    public static PrivateKey fromSeed(byte[] seed) {
        return new PrivateKey(Signer.fromSeed(seed).withStandardNonces());
    }

    /**
     * Reads a little-endian scalar, modulo the group order.
     *
     * @throws IllegalArgumentException if it is not 32 bytes long, or reduces to zero
     */
    public static PrivateKey of(byte[] scalar) {
        if (scalar.length != LENGTH) {
            throw new IllegalArgumentException("a private key has 32 bytes, got " + scalar.length);
        }
        return new PrivateKey(Signer.of(scalar));
    }

    /** Returns the secret in a new array, as {@link #of} reads it. */
    public byte[] toBytes() {
        return signer.privateKey();
    }

    /** Returns the public key, which is also the account's address. */
    public Bytes32 publicKey() {
        return signer.publicKey();
    }

    /** Returns the 64-byte signature of a message. The same message always gets the same signature. */
    public byte[] sign(byte[] message, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, message.length);
        return signer.sign(message, offset, length);
    }

    /** Shows the public key only. */
    @Override
    public String toString() {
        return "PrivateKey[public=" + publicKey() + "]";
    }
}
