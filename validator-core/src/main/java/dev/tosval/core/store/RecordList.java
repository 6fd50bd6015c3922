package dev.tosval.core.store;

import dev.tosval.core.internal.primitive.BigEndian;
import java.util.Arrays;

/**
 * Records packed one after another in a reusable array, ready to be hashed or written as they are. One thread uses a
 * list at a time.
 *
 * <pre>
 * | u8 key length | key, table byte first | i32 value length, or -1 for none | value |
 * </pre>
 */
public final class RecordList {
    /** The value length of a record that does not exist: writing it deletes the key. */
    public static final int ABSENT = -1;

    private final RecordKey visitedKey = new RecordKey();
    private byte[] bytes = new byte[256];
    private int length;

    /** Starts empty. */
    public RecordList() {}

    /** Appends a copy of a record; {@code valueLength} may be {@link #ABSENT}. */
    public void add(RecordKey key, byte[] value, int offset, int valueLength) {
        int keyLength = key.length();
        int stored = Math.max(valueLength, 0);
        int at = length;
        reserve(1 + keyLength + Integer.BYTES + stored);
        bytes[at] = (byte) keyLength;
        System.arraycopy(key.bytes(), 0, bytes, at + 1, keyLength);
        BigEndian.putInt(bytes, at + 1 + keyLength, valueLength);
        System.arraycopy(value, offset, bytes, length - stored, stored);
    }

    /** Replaces the content with packed records, as {@link #bytes()} once gave them. */
    public void set(byte[] packed, int offset, int packedLength) {
        clear();
        append(packed, offset, packedLength);
    }

    /** Appends whole packed records. */
    public void append(byte[] packed, int offset, int packedLength) {
        reserve(packedLength);
        System.arraycopy(packed, offset, bytes, length - packedLength, packedLength);
    }

    /** Visits the records in the order they were added. */
    public void forEach(RecordVisitor visitor) {
        int at = 0;
        while (at < length) {
            int keyLength = bytes[at];
            visitedKey.set(bytes, at + 1, keyLength);
            at += 1 + keyLength + Integer.BYTES;
            int valueLength = BigEndian.getInt(bytes, at - Integer.BYTES);
            visitor.visit(visitedKey, bytes, at, valueLength);
            at += Math.max(valueLength, 0);
        }
    }

    /** Empties the list and keeps its memory. */
    public void clear() {
        length = 0;
    }

    /** Returns the backing array, whose first {@link #length()} bytes are the packed records. */
    public byte[] bytes() {
        return bytes;
    }

    /** Returns the length in bytes. */
    public int length() {
        return length;
    }

    private void reserve(int extra) {
        length = Math.addExact(length, extra);
        if (length > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(length, bytes.length + bytes.length / 2));
        }
    }
}
