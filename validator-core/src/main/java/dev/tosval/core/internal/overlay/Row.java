package dev.tosval.core.internal.overlay;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One record in an {@link Overlay}, present or not. Writing to it first saves what it held, so callers need not think
 * of undoing. A row may be recycled once the next transaction begins: do not keep one longer.
 */
public final class Row {
    static final long NEVER_SAVED = -1;

    /** The most that {@link #packInto} writes before the value. */
    static final int MAX_PACKED_PREFIX = 1 + RecordKey.MAX_LENGTH + Integer.BYTES;

    private static final int USUAL_CAPACITY = 48;
    private static final int MAX_RECYCLED_CAPACITY = 512;
    private static final Table UNASSIGNED = new Table(0xff, 0);

    /** The overlay, or whichever of its lanes claimed the row last. */
    Overlay writer;

    /** Which lane looked at the row last, and in which turn. */
    long claim;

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

    /** The array's length, so that emptying the cache need not fetch the array. */
    int capacity = USUAL_CAPACITY;

    // The block's inbox entry for this balance. It lives here to be found and undone with the row.
    long credit;
    boolean credited;

    /** The {@link WriteLog}'s stamp when the row's earlier content was last saved. */
    long savedFor = NEVER_SAVED;

    Row(Overlay writer) {
        this.writer = writer;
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
        writer.log.save(this);
        bytes[offset] = (byte) value;
    }

    public void putInt(int offset, int value) {
        writer.log.save(this);
        BigEndian.putInt(bytes, offset, value);
    }

    public void putLong(int offset, long value) {
        writer.log.save(this);
        BigEndian.putLong(bytes, offset, value);
    }

    public void putBytes32(int offset, Bytes32 value) {
        writer.log.save(this);
        value.writeTo(bytes, offset);
    }

    /** Replaces the value, creating the record if need be. */
    public void set(byte[] source, int offset, int valueLength) {
        writer.log.save(this);
        fill(source, offset, valueLength);
    }

    public void set(byte[] value) {
        set(value, 0, value.length);
    }

    /** Creates, cuts or lengthens the value. New bytes are zero. */
    public void resize(int newLength) {
        writer.log.save(this);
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
        writer.log.save(this);
        length -= count;
        System.arraycopy(bytes, offset + count, bytes, offset, length - offset);
    }

    public void delete() {
        writer.log.save(this);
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
        writer.log.save(this);
        credit = amount;
        credited = true;
    }

    public Table table() {
        return table;
    }

    /** Reads the first (0) or the second (1) part of the key. */
    public MutableBytes32 key(int part, MutableBytes32 into) {
        return part == 0 ? into.set(key0, key1, key2, key3) : into.set(key4, key5, key6, key7);
    }

    void clearCredit() {
        credit = 0;
        credited = false;
    }

    void fill(byte[] source, int offset, int valueLength) {
        if (valueLength > 0) {
            ensureCapacity(valueLength);
            System.arraycopy(source, offset, bytes, 0, valueLength);
        }
        length = valueLength;
    }

    private void ensureCapacity(int needed) {
        if (needed > capacity) {
            int grown = Math.max(needed, capacity + capacity / 2);
            writer.grew(grown - capacity);
            replaceArray(Arrays.copyOf(bytes, grown));
        }
    }

    private void replaceArray(byte[] array) {
        bytes = array;
        capacity = array.length;
    }

    /** Lets go of a large value's array before the row waits for reuse. */
    void release() {
        if (capacity > MAX_RECYCLED_CAPACITY) {
            replaceArray(new byte[USUAL_CAPACITY]);
        }
    }

    /** Starts a new life, with a copy of {@code value}, or with no record if that is null. */
    void assign(Table newTable, Bytes32 first, Bytes32 second, int keyHash, @Nullable RecordValue value) {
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
        savedFor = NEVER_SAVED;
        clearCredit();
        if (value != null) {
            if (value.length() > capacity) {
                replaceArray(new byte[value.length()]);
            }
            fill(value.bytes(), 0, value.length());
        }
    }

    /** Reads a field in each cache line of this object. */
    long touch() {
        return hash + key3 + savedFor + capacity;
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

    /** Writes the row as a record of a {@link RecordList}, and returns where that ends. */
    int packInto(byte[] out, int start) {
        out[start] = (byte) (1 + table.keyLength());
        out[start + 1] = (byte) table.id();
        int keyStart = start + 2;
        BigEndian.putLong(out, keyStart, key0);
        BigEndian.putLong(out, keyStart + 8, key1);
        BigEndian.putLong(out, keyStart + 16, key2);
        BigEndian.putLong(out, keyStart + 24, key3);
        if (table.keyLength() > Bytes32.LENGTH) {
            BigEndian.putLong(out, keyStart + 32, key4);
            BigEndian.putLong(out, keyStart + 40, key5);
            BigEndian.putLong(out, keyStart + 48, key6);
            BigEndian.putLong(out, keyStart + 56, key7);
        }
        int valueStart = keyStart + table.keyLength() + Integer.BYTES;
        BigEndian.putInt(out, valueStart - Integer.BYTES, length);
        System.arraycopy(bytes, 0, out, valueStart, length());
        return valueStart + length();
    }
}
