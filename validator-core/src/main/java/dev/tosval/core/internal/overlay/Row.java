package dev.tosval.core.internal.overlay;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.util.BigEndian;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import java.util.Arrays;

/**
 * One record in an {@link Overlay}, present or not. Writing to it first saves what it held, so callers need not think
 * of undoing. A row may be recycled once the next transaction begins: do not keep one longer.
 */
public final class Row {
    private static final int USUAL_CAPACITY = 48;
    private static final int MAX_RECYCLED_CAPACITY = 512;
    private static final Table UNASSIGNED = new Table(0xff, 0);

    private final Overlay overlay;

    // The key lies in fields so that a lookup touches one object.
    Table table = UNASSIGNED;
    private long key0;
    private long key1;
    private long key2;
    private long key3;
    private long key4;
    private long key5;
    private long key6;
    private long key7;
    int hash;

    byte[] bytes = new byte[USUAL_CAPACITY];
    int length = RecordList.ABSENT;

    // The block's inbox entry for this balance. It lives here to be found and undone with the row.
    long credit;
    boolean credited;

    /** Whether this block has written the row. */
    boolean dirty;

    /** The last transaction for which the row's earlier content was saved. */
    long savedFor = -1;

    Row(Overlay overlay) {
        this.overlay = overlay;
    }

    public boolean exists() {
        return length != RecordList.ABSENT;
    }

    /** Returns the value's length, which is 0 if there is no record. */
    public int length() {
        return Math.max(length, 0);
    }

    /** Returns the array that holds the value from index 0, for reading. */
    public byte[] bytes() {
        return bytes;
    }

    public int getU8(int offset) {
        return BigEndian.getU8(bytes, offset);
    }

    public long getLong(int offset) {
        return BigEndian.getLong(bytes, offset);
    }

    public Bytes32 getBytes32(int offset) {
        return Bytes32.read(bytes, offset);
    }

    public byte[] toArray() {
        return Arrays.copyOf(bytes, length());
    }

    public void putU8(int offset, int value) {
        overlay.beforeWrite(this);
        bytes[offset] = (byte) value;
    }

    public void putInt(int offset, int value) {
        overlay.beforeWrite(this);
        BigEndian.putInt(bytes, offset, value);
    }

    public void putLong(int offset, long value) {
        overlay.beforeWrite(this);
        BigEndian.putLong(bytes, offset, value);
    }

    public void putBytes32(int offset, Bytes32 value) {
        overlay.beforeWrite(this);
        value.writeTo(bytes, offset);
    }

    /** Replaces the value, creating the record if need be. */
    public void set(byte[] source, int offset, int valueLength) {
        overlay.beforeWrite(this);
        fill(source, offset, valueLength);
    }

    public void set(byte[] value) {
        set(value, 0, value.length);
    }

    /** Creates, cuts or lengthens the value. New bytes are zero. */
    public void resize(int newLength) {
        overlay.beforeWrite(this);
        ensureCapacity(newLength);
        if (newLength > length()) {
            Arrays.fill(bytes, length(), newLength, (byte) 0);
        }
        length = newLength;
    }

    /** Opens a gap of {@code count} bytes at {@code offset}, for the caller to fill. */
    public void insert(int offset, int count) {
        int tail = length() - offset;
        resize(length() + count);
        System.arraycopy(bytes, offset, bytes, offset + count, tail);
    }

    public void remove(int offset, int count) {
        overlay.beforeWrite(this);
        length -= count;
        System.arraycopy(bytes, offset + count, bytes, offset, length - offset);
    }

    public void delete() {
        overlay.beforeWrite(this);
        length = RecordList.ABSENT;
    }

    public boolean isCredited() {
        return credited;
    }

    /** Returns what this block has credited so far. */
    public long credit() {
        return credit;
    }

    public void setCredit(long amount) {
        overlay.beforeWrite(this);
        credit = amount;
        credited = true;
    }

    public Table table() {
        return table;
    }

    void fill(byte[] source, int offset, int valueLength) {
        if (valueLength > 0) {
            ensureCapacity(valueLength);
            System.arraycopy(source, offset, bytes, 0, valueLength);
        }
        length = valueLength;
    }

    private void ensureCapacity(int capacity) {
        if (capacity > bytes.length) {
            int grown = Math.max(capacity, bytes.length + bytes.length / 2);
            overlay.grew(grown - bytes.length);
            bytes = Arrays.copyOf(bytes, grown);
        }
    }

    /** Lets go of a large value's array before the row waits for reuse. */
    void release() {
        if (bytes.length > MAX_RECYCLED_CAPACITY) {
            bytes = new byte[USUAL_CAPACITY];
        }
    }

    void assign(Table newTable, Bytes32 first, Bytes32 second, int keyHash) {
        table = newTable;
        key0 = first.word(0);
        key1 = first.word(1);
        key2 = first.word(2);
        key3 = first.word(3);
        key4 = second.word(0);
        key5 = second.word(1);
        key6 = second.word(2);
        key7 = second.word(3);
        hash = keyHash;
        length = RecordList.ABSENT;
        savedFor = -1;
    }

    /** Reads a field in each cache line of this object. */
    long touch() {
        return hash + key3 + savedFor + length;
    }

    int touchValue() {
        return bytes[0] + bytes[bytes.length / 2] + bytes[bytes.length - 1];
    }

    boolean hasKey(Table otherTable, Bytes32 first, Bytes32 second) {
        long firstDiffers =
                (key0 ^ first.word(0)) | (key1 ^ first.word(1)) | (key2 ^ first.word(2)) | (key3 ^ first.word(3));
        long secondDiffers =
                (key4 ^ second.word(0)) | (key5 ^ second.word(1)) | (key6 ^ second.word(2)) | (key7 ^ second.word(3));
        return (firstDiffers | secondDiffers) == 0 && table.id() == otherTable.id();
    }

    long keyWord(int index) {
        return switch (index) {
            case 0 -> key0;
            case 1 -> key1;
            case 2 -> key2;
            case 3 -> key3;
            case 4 -> key4;
            case 5 -> key5;
            case 6 -> key6;
            default -> key7;
        };
    }

    void writeKey(RecordKey key) {
        byte[] out = key.resize(1 + table.keyLength());
        out[0] = (byte) table.id();
        BigEndian.putLong(out, 1, key0);
        BigEndian.putLong(out, 9, key1);
        BigEndian.putLong(out, 17, key2);
        BigEndian.putLong(out, 25, key3);
        if (table.keyLength() > Bytes32.LENGTH) {
            BigEndian.putLong(out, 33, key4);
            BigEndian.putLong(out, 41, key5);
            BigEndian.putLong(out, 49, key6);
            BigEndian.putLong(out, 57, key7);
        }
    }
}
