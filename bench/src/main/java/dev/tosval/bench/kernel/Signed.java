package dev.tosval.bench.kernel;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Signer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.SplittableRandom;

/** A random message of a transaction's size, signed by a key of its own. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Signed(Bytes32 key, byte[] message, byte[] signature) {
    static final int MESSAGE_BYTES = 190;

    /** The same ones on every run. */
    static Signed[] samples(int count) {
        SplittableRandom random = new SplittableRandom(1);
        Signed[] samples = new Signed[count];
        for (int i = 0; i < count; i++) {
            byte[] message = new byte[MESSAGE_BYTES];
            random.nextBytes(message);
            Signer signer = Signer.fromSeed(message);
            samples[i] = new Signed(signer.publicKey(), message, signer.sign(message, 0, MESSAGE_BYTES));
        }
        return samples;
    }

    /** Stops a benchmark whose subject gives a wrong answer, which would make its time meaningless. */
    static void require(boolean right) {
        if (!right) {
            throw new IllegalStateException("the code under measurement gave a wrong verdict");
        }
    }

    /** SHA3-512 of the key, the message and a commitment. */
    byte[] challenge(MessageDigest sha3, byte[] commitment) {
        sha3.update(key.toArray());
        sha3.update(message);
        return sha3.digest(commitment);
    }

    static MessageDigest newSha3() {
        try {
            return MessageDigest.getInstance("SHA3-512");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this JDK has no SHA3-512", e);
        }
    }
}
