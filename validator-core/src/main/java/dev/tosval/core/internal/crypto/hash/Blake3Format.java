package dev.tosval.core.internal.crypto.hash;

import dev.tosval.core.bytes.MutableBytes32;

/** What the scalar and the vector BLAKE3 have in common. */
public final class Blake3Format {
    public static final int BLOCK_BYTES = 64;
    public static final int CHUNK_BYTES = 1024;

    // Flags of a block.
    public static final int CHUNK_START = 1;
    public static final int CHUNK_END = 2;
    public static final int PARENT = 4;
    public static final int ROOT = 8;

    private Blake3Format() {}

    /** Returns the first chaining value. */
    public static int[] iv() {
        return new int[] {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19
        };
    }

    /** Returns, at index 16r + i, the message word that round r takes at its step i. */
    public static int[] schedule() {
        int[] permutation = {2, 6, 3, 10, 7, 0, 4, 13, 1, 11, 12, 5, 9, 14, 15, 8};
        int[] schedule = new int[7 * 16];
        for (int i = 0; i < schedule.length; i++) {
            schedule[i] = i < 16 ? i : permutation[schedule[i - 16]];
        }
        return schedule;
    }

    /** Sets {@code out} to the chaining value whose eight words start at {@code first} and lie {@code stride} apart. */
    public static void output(int[] state, int first, int stride, MutableBytes32 out) {
        out.set(
                pair(state, first, stride),
                pair(state, first + 2 * stride, stride),
                pair(state, first + 4 * stride, stride),
                pair(state, first + 6 * stride, stride));
    }

    private static long pair(int[] state, int first, int stride) {
        return Long.reverseBytes((long) state[first + stride] << 32 | Integer.toUnsignedLong(state[first]));
    }
}
