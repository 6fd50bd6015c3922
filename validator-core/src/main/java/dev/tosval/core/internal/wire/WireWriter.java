package dev.tosval.core.internal.wire;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.primitive.BigEndian;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes big-endian fields in order, and refuses a number that does not fit its field. */
public final class WireWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream(256);

    public WireWriter u8(long value) {
        return unsigned(value, 1);
    }

    public WireWriter u16(long value) {
        return unsigned(value, Short.BYTES);
    }

    public WireWriter u32(long value) {
        return unsigned(value, Integer.BYTES);
    }

    public WireWriter u64(long value) {
        return unsigned(value, Long.BYTES);
    }

    public WireWriter bool(boolean value) {
        return u8(value ? 1 : 0);
    }

    public WireWriter bytes32(Bytes32 value) {
        return bytes(value.toArray());
    }

    public WireWriter optionalBytes32(@Nullable Bytes32 value) {
        return value == null ? bool(false) : bool(true).bytes32(value);
    }

    public WireWriter bytes(byte[] bytes) {
        return bytes(bytes, 0, bytes.length);
    }

    public WireWriter bytes(byte[] bytes, int offset, int length) {
        out.write(bytes, offset, length);
        return this;
    }

    public int length() {
        return out.size();
    }

    public byte[] toArray() {
        return out.toByteArray();
    }

    private WireWriter unsigned(long value, int length) {
        if (length < Long.BYTES && value >>> (Byte.SIZE * length) != 0) {
            throw new IllegalArgumentException(value + " does not fit an unsigned field of " + length + " bytes");
        }
        byte[] word = new byte[Long.BYTES];
        BigEndian.putLong(word, 0, value);
        return bytes(word, Long.BYTES - length, length);
    }
}
