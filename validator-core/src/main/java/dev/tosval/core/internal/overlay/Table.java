package dev.tosval.core.internal.overlay;

/**
 * A kind of record. Its key is the table's id and then the first {@code keyLength} bytes of two 32-byte parts.
 *
 * @param id the first byte of each key
 * @param keyLength a multiple of 8, at most 64
 */
public record Table(int id, int keyLength) {
    /** Tables from this id up are one validator's own notes. No commitment or state root covers them. */
    public static final int FIRST_LOCAL_ID = 0xe0;

    public Table {
        if (id < 1 || id > 0xff || keyLength < 0 || keyLength > 64 || keyLength % Long.BYTES != 0) {
            throw new IllegalArgumentException("table " + id + " with keys of " + keyLength + " bytes");
        }
    }

    public boolean isLocal() {
        return id >= FIRST_LOCAL_ID;
    }
}
