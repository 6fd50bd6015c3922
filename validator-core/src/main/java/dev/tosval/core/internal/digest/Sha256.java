package dev.tosval.core.internal.digest;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.primitive.BigEndian;
import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * SHA-256 over fields, without allocating. Our own hashes use it because the JVM runs it on the CPU's SHA instructions.
 * Small fields are gathered first, since each call into the digest costs about as much as 64 bytes do.
 */
public final class Sha256 {
    private static final int BUFFER_BYTES = 4096;

    private final MessageDigest digest;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private int used;

    public Sha256() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    /** Starts over, with a tag that sets this hash apart from our others. */
    public Sha256 start(byte[] tag) {
        digest.reset();
        used = 0;
        return bytes(tag, 0, tag.length);
    }

    public Sha256 u8(int value) {
        buffer[reserve(1)] = (byte) value;
        return this;
    }

    public Sha256 u16(int value) {
        BigEndian.putU16(buffer, reserve(Short.BYTES), value);
        return this;
    }

    public Sha256 i32(int value) {
        BigEndian.putInt(buffer, reserve(Integer.BYTES), value);
        return this;
    }

    public Sha256 u64(long value) {
        BigEndian.putLong(buffer, reserve(Long.BYTES), value);
        return this;
    }

    public Sha256 bytes32(Bytes32 value) {
        value.writeTo(buffer, reserve(Bytes32.LENGTH));
        return this;
    }

    public Sha256 bytes(byte[] bytes, int offset, int length) {
        if (length <= BUFFER_BYTES) {
            System.arraycopy(bytes, offset, buffer, reserve(length), length);
        } else {
            drain();
            digest.update(bytes, offset, length);
        }
        return this;
    }

    public Bytes32 finish(MutableBytes32 into) {
        drain();
        try {
            digest.digest(buffer, 0, Bytes32.LENGTH);
        } catch (DigestException e) {
            throw new IllegalStateException("a SHA-256 digest has 32 bytes", e);
        }
        return into.set(buffer, 0);
    }

    private int reserve(int length) {
        if (used + length > BUFFER_BYTES) {
            drain();
        }
        used += length;
        return used - length;
    }

    private void drain() {
        digest.update(buffer, 0, used);
        used = 0;
    }
}
