package dev.tosval.core.bytes;

import dev.tosval.core.internal.primitive.BigEndian;

/** A {@link Bytes32} that its one owning thread overwrites, so that hot paths allocate nothing. */
public final class MutableBytes32 extends Bytes32 {
    /** Starts as all zeros. */
    public MutableBytes32() {
        super(0, 0, 0, 0);
    }

    /** Takes the 32 bytes at {@code offset}. */
    public MutableBytes32 set(byte[] bytes, int offset) {
        return set(
                BigEndian.getLong(bytes, offset),
                BigEndian.getLong(bytes, offset + 8),
                BigEndian.getLong(bytes, offset + 16),
                BigEndian.getLong(bytes, offset + 24));
    }

    /** Takes the value of {@code other}. */
    public MutableBytes32 set(Bytes32 other) {
        return set(other.word0, other.word1, other.word2, other.word3);
    }

    /** Takes four big-endian words. */
    public MutableBytes32 set(long word0, long word1, long word2, long word3) {
        this.word0 = word0;
        this.word1 = word1;
        this.word2 = word2;
        this.word3 = word3;
        return this;
    }

    @Override
    public Bytes32 copy() {
        return new Bytes32(word0, word1, word2, word3);
    }
}
