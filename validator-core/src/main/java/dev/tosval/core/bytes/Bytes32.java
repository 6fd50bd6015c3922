package dev.tosval.core.bytes;

import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.internal.primitive.SeededHash;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Thirty-two bytes: a public key, a hash or an asset id. Ordered as unsigned bytes.
 *
 * <p>An instance of this class itself is immutable. Allocation-free views hand out a {@link MutableBytes32} that they
 * overwrite later; call {@link #copy()} to keep such a value.
 */
public sealed class Bytes32 implements Comparable<Bytes32> permits MutableBytes32 {
    /** The number of bytes. */
    public static final int LENGTH = 32;

    /** All zeros, which is also the id of the TOS asset. */
    public static final Bytes32 ZERO = new Bytes32(0, 0, 0, 0);

    // Big-endian words, so that comparing them in order compares the bytes.
    long word0;
    long word1;
    long word2;
    long word3;

    Bytes32(long word0, long word1, long word2, long word3) {
        this.word0 = word0;
        this.word1 = word1;
        this.word2 = word2;
        this.word3 = word3;
    }

    /** Copies an array of exactly 32 bytes. */
    public static Bytes32 of(byte[] bytes) {
        if (bytes.length != LENGTH) {
            throw new IllegalArgumentException("expected 32 bytes, got " + bytes.length);
        }
        return read(bytes, 0);
    }

    /** Copies the 32 bytes at {@code offset}. */
    public static Bytes32 read(byte[] bytes, int offset) {
        return new MutableBytes32().set(bytes, offset).copy();
    }

    /** Parses 64 hex digits of either case, with or without {@code 0x}. */
    public static Bytes32 fromHex(String hex) {
        int start = hex.regionMatches(true, 0, "0x", 0, 2) ? 2 : 0;
        if (hex.length() - start != 2 * LENGTH) {
            throw new IllegalArgumentException("expected 64 hex digits, got " + (hex.length() - start));
        }
        return of(HexFormat.of().parseHex(hex, start, hex.length()));
    }

    /** Returns bytes {@code 8 * index} to {@code 8 * index + 7} as a big-endian number. */
    public final long word(int index) {
        return switch (index) {
            case 0 -> word0;
            case 1 -> word1;
            case 2 -> word2;
            case 3 -> word3;
            default -> throw new IndexOutOfBoundsException(index);
        };
    }

    /** Returns whether every byte is zero. */
    public final boolean isZero() {
        return (word0 | word1 | word2 | word3) == 0;
    }

    /** Returns whether the 32 bytes at {@code offset} are these. */
    public final boolean matches(byte[] bytes, int offset) {
        return word0 == BigEndian.getLong(bytes, offset)
                && word1 == BigEndian.getLong(bytes, offset + 8)
                && word2 == BigEndian.getLong(bytes, offset + 16)
                && word3 == BigEndian.getLong(bytes, offset + 24);
    }

    /** Writes these bytes at {@code offset}. */
    public final void writeTo(byte[] bytes, int offset) {
        BigEndian.putLong(bytes, offset, word0);
        BigEndian.putLong(bytes, offset + 8, word1);
        BigEndian.putLong(bytes, offset + 16, word2);
        BigEndian.putLong(bytes, offset + 24, word3);
    }

    /** Returns the bytes in a new array. */
    public final byte[] toArray() {
        byte[] bytes = new byte[LENGTH];
        writeTo(bytes, 0);
        return bytes;
    }

    /** Returns an immutable value that is safe to keep. */
    public Bytes32 copy() {
        return this;
    }

    @Override
    public final int compareTo(Bytes32 other) {
        for (int i = 0; i < 4; i++) {
            if (word(i) != other.word(i)) {
                return Long.compareUnsigned(word(i), other.word(i));
            }
        }
        return 0;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Bytes32 that
                && ((word0 ^ that.word0) | (word1 ^ that.word1) | (word2 ^ that.word2) | (word3 ^ that.word3)) == 0;
    }

    /** Differs from one process to the next, because senders choose these bytes. */
    @Override
    public final int hashCode() {
        return (int) SeededHash.mix(SeededHash.mix(0, word0, word1), word2, word3);
    }

    /** Returns 64 lower-case hex digits. */
    @Override
    public final String toString() {
        return HexFormat.of().formatHex(toArray());
    }
}
