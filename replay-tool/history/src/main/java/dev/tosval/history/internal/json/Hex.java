package dev.tosval.history.internal.json;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/** Hex in reusable arrays, which {@link HexFormat} cannot fill. */
final class Hex {
    static final int INVALID = -1;

    private static final byte[] DIGITS = "0123456789abcdef".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] VALUES = new byte[Character.MAX_VALUE + 1]; // any char indexes it unchecked

    static {
        Arrays.fill(VALUES, (byte) INVALID);
        for (byte value = 0; value < DIGITS.length; value++) {
            VALUES[DIGITS[value]] = value;
            VALUES[Character.toUpperCase(DIGITS[value])] = value;
        }
    }

    private Hex() {}

    /** Decodes either case, with or without {@code 0x}, and returns the number of bytes or {@link #INVALID}. */
    static int decode(char[] text, int offset, int length, byte[] into) {
        boolean prefixed = length >= 2 && text[offset] == '0' && (text[offset + 1] == 'x' || text[offset + 1] == 'X');
        int start = prefixed ? offset + 2 : offset;
        int count = (offset + length - start) / 2;
        int faults = -(length & 1); // negative once anything is wrong
        for (int i = 0; i < count; i++) {
            int value = VALUES[text[start + 2 * i]] << 4 | VALUES[text[start + 2 * i + 1]];
            faults |= value;
            into[i] = (byte) value;
        }
        return faults < 0 ? INVALID : count;
    }

    /** Writes {@code 2 * length} lower-case digits at {@code at}. */
    static void encode(byte[] bytes, int offset, int length, byte[] into, int at) {
        for (int i = 0; i < length; i++) {
            into[at + 2 * i] = DIGITS[(bytes[offset + i] >> 4) & 0xf];
            into[at + 2 * i + 1] = DIGITS[bytes[offset + i] & 0xf];
        }
    }
}
