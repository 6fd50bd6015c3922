package dev.tosval.core.store;

import java.util.HexFormat;

/**
 * The key of a stored record: one byte that names its table, then up to 64 more. A store needs to know nothing else of
 * it. Keys are reused by whoever passes them, so a store copies what it keeps.
 */
public final class RecordKey {
    /** The longest key, its table byte included. */
    public static final int MAX_LENGTH = 65;

    private final byte[] bytes = new byte[MAX_LENGTH];
    private int length = 1;

    /** Starts as the empty key of table 0. */
    public RecordKey() {}

    /** Copies a whole key, table byte first. */
    public RecordKey set(byte[] source, int offset, int keyLength) {
        System.arraycopy(source, offset, resize(keyLength), 0, keyLength);
        return this;
    }

    /** Sets the length and returns the array for the caller to fill. */
    public byte[] resize(int keyLength) {
        if (keyLength < 1 || keyLength > MAX_LENGTH) {
            throw new IllegalArgumentException("a key has 1 to " + MAX_LENGTH + " bytes, not " + keyLength);
        }
        length = keyLength;
        return bytes;
    }

    /** Returns the table, from 0 to 255. */
    public int table() {
        return bytes[0] & 0xff;
    }

    /** Returns the backing array, whose first {@link #length()} bytes are the key. */
    public byte[] bytes() {
        return bytes;
    }

    /** Returns the length, the table byte included. */
    public int length() {
        return length;
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(bytes, 0, length);
    }
}
