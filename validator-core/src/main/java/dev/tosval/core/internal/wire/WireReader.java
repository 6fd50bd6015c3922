package dev.tosval.core.internal.wire;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.Scalars;
import dev.tosval.core.internal.primitive.BigEndian;
import org.jspecify.annotations.Nullable;

/**
 * Reads big-endian fields in order. The first fault sticks: later reads give zeros and move nowhere, so that a decoder
 * needs no exception and tests {@link #isOk()} only where it loops.
 */
public final class WireReader {
    private static final int MAX_LIST_LENGTH = 1024;

    private byte[] bytes = new byte[0];
    private int position;
    private int limit;
    private @Nullable String fault;
    private int faultPosition;

    public WireReader wrap(byte[] newBytes, int offset, int length) {
        bytes = newBytes;
        position = offset;
        limit = offset + length;
        fault = null;
        return this;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int position() {
        return position;
    }

    public int remaining() {
        return limit - position;
    }

    public boolean isOk() {
        return fault == null;
    }

    /** Returns the first fault in words, or null. */
    public @Nullable String fault() {
        return fault;
    }

    /** Returns the position that reading had reached at the first fault. */
    public int faultPosition() {
        return faultPosition;
    }

    public void fail(String cause) {
        if (fault == null) {
            fault = cause;
            faultPosition = position;
            limit = position;
        }
    }

    public void require(boolean condition, String otherwise) {
        if (!condition) {
            fail(otherwise);
        }
    }

    /** Moves past {@code length} bytes, and returns whether they were there. */
    public boolean skip(long length) {
        if (length > remaining()) {
            fail("the input ends too soon");
            return false;
        }
        position += (int) length;
        return true;
    }

    public int u8() {
        return skip(1) ? BigEndian.getU8(bytes, position - 1) : 0;
    }

    public int u16() {
        return skip(Short.BYTES) ? BigEndian.getU16(bytes, position - Short.BYTES) : 0;
    }

    public long u32() {
        return skip(Integer.BYTES) ? Integer.toUnsignedLong(BigEndian.getInt(bytes, position - Integer.BYTES)) : 0;
    }

    public long u64() {
        return skip(Long.BYTES) ? BigEndian.getLong(bytes, position - Long.BYTES) : 0;
    }

    /** Reads a boolean, or the flag before an optional field. */
    public boolean bool() {
        int value = u8();
        require(value <= 1, "a flag is neither 0 nor 1");
        return value == 1;
    }

    public Bytes32 bytes32() {
        return bytes32(new MutableBytes32()).copy();
    }

    public Bytes32 bytes32(MutableBytes32 into) {
        return skip(Bytes32.LENGTH) ? into.set(bytes, position - Bytes32.LENGTH) : into.set(Bytes32.ZERO);
    }

    public @Nullable Bytes32 optionalBytes32(MutableBytes32 into) {
        return bool() ? bytes32(into) : null;
    }

    public void skipOptional(int length) {
        if (bool()) {
            skip(length);
        }
    }

    /** Moves past a u16 count and its items, and returns the count. */
    public int skipList(int itemLength) {
        int count = u16();
        require(count <= MAX_LIST_LENGTH, "a list has more than 1024 items");
        skip((long) count * itemLength);
        return count;
    }

    public void skipScalars(int count) {
        for (int i = 0; i < count && skip(Bytes32.LENGTH); i++) {
            require(Scalars.isCanonical(bytes, position - Bytes32.LENGTH), "a scalar is not below the group order");
        }
    }

    public void skipSignature() {
        skipScalars(2);
    }

    public void skipUtf8(int length) {
        if (skip(length)) {
            require(Utf8.isValid(bytes, position - length, length), "a text is not UTF-8");
        }
    }
}
