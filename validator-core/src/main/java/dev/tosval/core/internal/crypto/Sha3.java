package dev.tosval.core.internal.crypto;

import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The JDK's SHA3-512 without allocation or checked exceptions. Owned by one thread. */
final class Sha3 {
    static final int LENGTH = 64;

    private final MessageDigest sha3;
    private final byte[] digest = new byte[LENGTH];

    Sha3() {
        try {
            sha3 = MessageDigest.getInstance("SHA3-512");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this JDK has no SHA3-512", e);
        }
    }

    Sha3 update(byte[] bytes) {
        return update(bytes, 0, bytes.length);
    }

    Sha3 update(byte[] bytes, int offset, int length) {
        sha3.update(bytes, offset, length);
        return this;
    }

    /** Ends the message. The next call overwrites the returned array. */
    byte[] digest() {
        try {
            sha3.digest(digest, 0, LENGTH);
            return digest;
        } catch (DigestException e) {
            throw new IllegalStateException("SHA3-512 did not produce 64 bytes", e);
        }
    }
}
