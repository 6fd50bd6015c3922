package dev.tosval.core.internal.crypto;

import dev.tosval.core.bytes.Bytes32;

/**
 * Verifies TOS signatures: (s, e) is valid under the key A when e = SHA3-512(A, message, s H - e A) modulo the group
 * order. Runs in variable time, since every input is public. Each thread needs its own instance.
 */
public interface SignatureKernel {
    /** Sets the result of every entry. */
    void verify(SignatureBatch batch);

    /**
     * Finds the signer among entries that share one message and signature and differ only in key.
     *
     * @return the first valid index, after which results may be unset; or -1, with every result set
     */
    int scan(SignatureBatch batch);

    /** Returns whether {@code key} encodes a point. */
    boolean isPoint(Bytes32 key);

    /** Checks one signature, whose s and e are canonical. */
    KeyCheck verify(Bytes32 key, byte[] message, int offset, int length, byte[] signature, int signatureOffset);
}
