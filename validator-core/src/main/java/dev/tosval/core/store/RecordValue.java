package dev.tosval.core.store;

import java.util.Arrays;

/** A reusable buffer that a store reads a value into. It belongs to the thread that passes it. */
public final class RecordValue {
    private byte[] bytes = new byte[128];
    private int length;

    /** Starts empty. */
    public RecordValue() {}

    /** Copies a value in. */
    public void set(byte[] source, int offset, int valueLength) {
        System.arraycopy(source, offset, resize(valueLength), 0, valueLength);
    }

    /** Sets the length, keeping the present content, and returns the array for the caller to fill from index 0. */
    public byte[] resize(int valueLength) {
        if (valueLength > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(valueLength, 2 * bytes.length));
        }
        length = valueLength;
        return bytes;
    }

    /** Returns the backing array, whose first {@link #length()} bytes are the value. */
    public byte[] bytes() {
        return bytes;
    }

    /** Returns the length of the value, which may be 0. */
    public int length() {
        return length;
    }
}
