package dev.tosval.core.internal.crypto;

import dev.tosval.core.internal.crypto.curve.LittleEndian;
import dev.tosval.core.internal.crypto.curve.Scalar;

/** Checks on encoded public scalars. */
public final class Scalars {
    private Scalars() {}

    /** Returns whether the 32 little-endian bytes at {@code offset} are below the group order. */
    public static boolean isCanonical(byte[] bytes, int offset) {
        long top = LittleEndian.getLong(bytes, offset + 24);
        if (top != Scalar.ORDER_3) {
            return Long.compareUnsigned(top, Scalar.ORDER_3) < 0;
        }
        if (LittleEndian.getLong(bytes, offset + 16) != 0) {
            return false;
        }
        int order = Long.compareUnsigned(LittleEndian.getLong(bytes, offset + 8), Scalar.ORDER_1);
        return order != 0 ? order < 0 : Long.compareUnsigned(LittleEndian.getLong(bytes, offset), Scalar.ORDER_0) < 0;
    }
}
