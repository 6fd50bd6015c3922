package dev.tosval.core.internal.crypto;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.lanes.Lanes;

/**
 * Tries the compiled vector code on known answers before it is trusted, because the Vector API is still incubating and
 * C2 has miscompiled it before. This also loads its classes and builds the table of H.
 */
final class SelfTest {
    private static final int MESSAGE_BYTES = 150;
    private static final long CACHE_BYTES = 1 << 16;
    private static final Bytes32 NOT_A_POINT =
            new MutableBytes32().set(2L << 56, 0, 0, 0).copy();
    private static final KeyCheck[] PATTERN = {KeyCheck.VALID, KeyCheck.INVALID, KeyCheck.NOT_A_POINT};

    private SelfTest() {}

    static boolean passes() {
        byte[] message = new byte[MESSAGE_BYTES];
        for (int i = 0; i < message.length; i++) {
            message[i] = (byte) i;
        }
        return verifies(message, 0) && verifies(message, CACHE_BYTES) && hashes(message);
    }

    /** The pattern's length and the number of lanes are coprime, so every lane meets every outcome. */
    private static boolean verifies(byte[] message, long cacheBytes) {
        Signer signer = Signer.fromSeed(message);
        byte[] signature = signer.sign(message, 0, message.length);
        SignatureBatch batch = new SignatureBatch();
        for (int i = 0; i < Lanes.COUNT; i++) {
            batch.add(signer.publicKey(), message, 0, message.length, signature, 0);
            batch.add(signer.publicKey(), message, i, message.length / (i + 2), signature, 0);
            batch.add(NOT_A_POINT, message, 0, message.length, signature, 0);
        }
        try (KeyTables tables = new KeyTables(cacheBytes)) {
            new VectorKernel(tables).verify(batch);
        }
        for (int i = 0; i < batch.size(); i++) {
            if (batch.result(i) != PATTERN[i % PATTERN.length]) {
                return false;
            }
        }
        return true;
    }

    private static boolean hashes(byte[] message) {
        BatchHasher hasher = new VectorHasher();
        MutableBytes32[] hashes = new MutableBytes32[2 * Lanes.COUNT];
        for (int i = 0; i < hashes.length; i++) {
            hashes[i] = new MutableBytes32();
            hasher.add(message, 0, message.length / (i + 1), hashes[i]);
        }
        hasher.flush();
        for (int i = 0; i < hashes.length; i++) {
            if (!hashes[i].equals(Blake3.of(message, 0, message.length / (i + 1)))) {
                return false;
            }
        }
        return true;
    }
}
