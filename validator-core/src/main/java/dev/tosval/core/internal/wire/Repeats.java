package dev.tosval.core.internal.wire;

import dev.tosval.core.bytes.Bytes32;
import java.util.Arrays;

/** Looks for a repeated 32-byte value in a list. The lists have a u8 count, so comparing every pair is cheap enough. */
final class Repeats {
    private Repeats() {}

    static boolean among(byte[] bytes, int first, int count, int stride) {
        for (int a = first + stride; a < first + count * stride; a += stride) {
            for (int b = first; b < a; b += stride) {
                if (Arrays.equals(bytes, a, a + Bytes32.LENGTH, bytes, b, b + Bytes32.LENGTH)) {
                    return true;
                }
            }
        }
        return false;
    }
}
