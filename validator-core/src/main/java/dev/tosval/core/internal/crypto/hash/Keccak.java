package dev.tosval.core.internal.crypto.hash;

import static java.lang.Long.rotateLeft;

import dev.tosval.core.internal.crypto.curve.LittleEndian;

/** The bare permutation Keccak-f[1600] of FIPS 202, which digest classes do not expose. Holds one thread's scratch. */
public final class Keccak {
    public static final int STATE_BYTES = 200;

    static final int ROUNDS = 24;
    static final long[] ROUND_CONSTANTS = roundConstants();

    // Word (x, y) is at index x + 5y. Rounds go from one array to the other.
    private final long[] even = new long[STATE_BYTES / Long.BYTES];
    private final long[] odd = new long[STATE_BYTES / Long.BYTES];

    public void permute(byte[] state) {
        for (int i = 0; i < even.length; i++) {
            even[i] = LittleEndian.getLong(state, i * Long.BYTES);
        }
        for (int round = 0; round < ROUNDS; round += 2) {
            round(even, odd, ROUND_CONSTANTS[round]);
            round(odd, even, ROUND_CONSTANTS[round + 1]);
        }
        for (int i = 0; i < even.length; i++) {
            LittleEndian.putLong(state, i * Long.BYTES, even[i]);
        }
    }

    private static void round(long[] a, long[] out, long constant) {
        // theta
        long c4 = a[24] ^ a[19] ^ a[14] ^ a[9] ^ a[4];
        long c3 = a[23] ^ a[18] ^ a[13] ^ a[8] ^ a[3];
        long c2 = a[22] ^ a[17] ^ a[12] ^ a[7] ^ a[2];
        long c1 = a[21] ^ a[16] ^ a[11] ^ a[6] ^ a[1];
        long c0 = a[20] ^ a[15] ^ a[10] ^ a[5] ^ a[0];
        long d0 = c4 ^ rotateLeft(c1, 1);
        long d1 = c0 ^ rotateLeft(c2, 1);
        long d2 = c1 ^ rotateLeft(c3, 1);
        long d3 = c2 ^ rotateLeft(c4, 1);
        long d4 = c3 ^ rotateLeft(c0, 1);
        // rho and pi choose each row's words
        chi(out, 20, rho(a[2], d2, 62), rho(a[8], d3, 55), rho(a[14], d4, 39), rho(a[15], d0, 41), rho(a[21], d1, 2));
        chi(out, 15, rho(a[4], d4, 27), rho(a[5], d0, 36), rho(a[11], d1, 10), rho(a[17], d2, 15), rho(a[23], d3, 56));
        chi(out, 10, rho(a[1], d1, 1), rho(a[7], d2, 6), rho(a[13], d3, 25), rho(a[19], d4, 8), rho(a[20], d0, 18));
        chi(out, 5, rho(a[3], d3, 28), rho(a[9], d4, 20), rho(a[10], d0, 3), rho(a[16], d1, 45), rho(a[22], d2, 61));
        chi(out, 0, rho(a[0], d0, 0), rho(a[6], d1, 44), rho(a[12], d2, 43), rho(a[18], d3, 21), rho(a[24], d4, 14));
        out[0] ^= constant;
    }

    private static long rho(long word, long theta, int distance) {
        return rotateLeft(word ^ theta, distance);
    }

    private static void chi(long[] out, int row, long b0, long b1, long b2, long b3, long b4) {
        out[row + 4] = b4 ^ (~b0 & b1);
        out[row + 3] = b3 ^ (~b4 & b0);
        out[row + 2] = b2 ^ (~b3 & b4);
        out[row + 1] = b1 ^ (~b2 & b3);
        out[row] = b0 ^ (~b1 & b2);
    }

    /** The output of the linear feedback shift register of FIPS 202, algorithm 5. */
    private static long[] roundConstants() {
        long[] constants = new long[ROUNDS];
        int register = 1;
        for (int round = 0; round < constants.length; round++) {
            for (int j = 0; j < 7; j++) {
                constants[round] |= (register & 1L) << ((1 << j) - 1);
                register = register << 1 ^ (register >> 7) * 0x171;
            }
        }
        return constants;
    }
}
