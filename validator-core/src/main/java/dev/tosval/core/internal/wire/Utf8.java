package dev.tosval.core.internal.wire;

/** Checks strict UTF-8 in place, where the JDK's decoder would allocate. */
final class Utf8 {
    /** The least code point that needs 0, 1, 2 or 3 continuation bytes. */
    private static final int[] LEAST = {0, 0x80, 0x800, 0x10000};

    private Utf8() {}

    static boolean isValid(byte[] bytes, int offset, int length) {
        int end = offset + length;
        int at = offset;
        while (at < end) {
            int lead = bytes[at++];
            if (lead >= 0) {
                continue;
            }
            int continuations = Integer.numberOfLeadingZeros(~lead << 24) - 1;
            if (continuations < 1 || continuations > 3 || end - at < continuations) {
                return false;
            }
            int codePoint = lead & (0x3f >> continuations);
            for (int i = 0; i < continuations; i++, at++) {
                if ((bytes[at] & 0xc0) != 0x80) {
                    return false;
                }
                codePoint = codePoint << 6 | (bytes[at] & 0x3f);
            }
            boolean surrogate = codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
            if (codePoint < LEAST[continuations] || codePoint > Character.MAX_CODE_POINT || surrogate) {
                return false;
            }
        }
        return true;
    }
}
