package dev.tosval.history.internal.records;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Signer;

/**
 * Signs for generated histories. It has the public key of {@code PrivateKey.fromSeed}, but takes no inversion to derive,
 * and gives the signatures that every release has generated.
 */
public final class SeededSigner {
    private final Signer signer;

    public SeededSigner(byte[] seed) {
        signer = Signer.fromSeed(seed);
    }

    public Bytes32 publicKey() {
        return signer.publicKey();
    }

    public byte[] sign(byte[] message) {
        return signer.sign(message, 0, message.length);
    }
}
