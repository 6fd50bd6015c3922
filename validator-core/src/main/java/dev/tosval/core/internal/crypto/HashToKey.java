package dev.tosval.core.internal.crypto;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.curve.Ristretto;

/** Derives the key that stands for a hash, such as a contract's address. Nobody knows its private key. */
public final class HashToKey {
    private HashToKey() {}

    /** Returns enc(map(SHA3-512(hash))). Any thread may call this. */
    public static Bytes32 of(Bytes32 hash) {
        Ristretto ristretto = new Ristretto();
        byte[] bytes = hash.toArray();
        ristretto.encode(ristretto.fromUniformBytes(new Sha3().update(bytes).digest()), bytes);
        return Bytes32.of(bytes);
    }
}
