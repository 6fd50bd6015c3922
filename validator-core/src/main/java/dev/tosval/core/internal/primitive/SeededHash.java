package dev.tosval.core.internal.primitive;

import java.security.SecureRandom;

/**
 * The hash of our in-memory tables. Senders choose the keys, so it is seeded anew in each process; nothing that is
 * stored or reported may depend on it.
 */
public final class SeededHash {
    private static final SecureRandom SEEDS = new SecureRandom();
    private static final long LEFT = SEEDS.nextLong();
    private static final long RIGHT = SEEDS.nextLong();

    private SeededHash() {}

    /** Folds two words into {@code hash}. */
    public static long mix(long hash, long first, long second) {
        long a = first ^ LEFT;
        long b = second ^ RIGHT ^ hash;
        return Math.unsignedMultiplyHigh(a, b) ^ (a * b);
    }

    public static long of(byte[] bytes, int offset, int length) {
        long hash = length;
        int end = offset + length;
        int at = offset;
        for (; at + 2 * Long.BYTES <= end; at += 2 * Long.BYTES) {
            hash = mix(hash, BigEndian.getLong(bytes, at), BigEndian.getLong(bytes, at + Long.BYTES));
        }
        long word = 0;
        if (at + Long.BYTES <= end) {
            word = BigEndian.getLong(bytes, at);
            at += Long.BYTES;
        }
        long tail = 0;
        for (; at < end; at++) {
            tail = tail << 8 | BigEndian.getU8(bytes, at);
        }
        return mix(hash, word, tail);
    }
}
