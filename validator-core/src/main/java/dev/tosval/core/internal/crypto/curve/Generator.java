package dev.tosval.core.internal.crypto.curve;

import java.util.HexFormat;

/** H, the generator of all TOS keys and signatures, and its constant-time multiples. Holds one thread's scratch. */
public final class Generator {
    private static final String ENCODED = "8c9240b456a9e6dc65c377a1048d745f94a08cdb7f44cbcd7b46f34048871134";
    private static final int ROWS = 32;
    private static final int MULTIPLES = 8;

    /** Entry 8i + j is (j + 1) 256^i H with Z = 1. Read-only once built. */
    private static final Addend[] TABLE = buildTable();

    private final int[] digits = new int[2 * ROWS];
    private final Addend picked = new Addend();
    private final FieldElement swapped = new FieldElement();

    /** Returns the encoding of H. */
    public static byte[] encoded() {
        return HexFormat.of().parseHex(ENCODED);
    }

    /** Sets {@code out} to k H, for the reduced scalar k at {@code offset}. */
    public void multiply(Point out, byte[] k, int offset) {
        int carry = 0;
        for (int i = 0; i < digits.length; i++) {
            int digit = ((k[offset + i / 2] >> (4 * (i % 2))) & 15) + carry;
            carry = (digit + 8) >> 4;
            digits[i] = digit - (carry << 4);
        }
        out.setIdentity();
        for (int row = 0; row < ROWS; row++) {
            addMultiple(out, row, digits[2 * row + 1]);
        }
        out.twice(4);
        for (int row = 0; row < ROWS; row++) {
            addMultiple(out, row, digits[2 * row]);
        }
    }

    /** Reads the whole row whatever the digit, so that neither time nor the cache shows it. */
    private void addMultiple(Point sum, int row, int digit) {
        long negative = digit >> 31;
        long magnitude = (digit ^ negative) - negative;
        picked.yPlusX.set(1);
        picked.yMinusX.set(1);
        picked.t2d.set(0);
        for (int j = 0; j < MULTIPLES; j++) {
            long match = ((magnitude ^ (j + 1L)) - 1) >> 63;
            Addend entry = TABLE[row * MULTIPLES + j];
            picked.yPlusX.setIf(match, entry.yPlusX);
            picked.yMinusX.setIf(match, entry.yMinusX);
            picked.t2d.setIf(match, entry.t2d);
        }
        swapped.set(picked.yPlusX).setIf(negative, picked.yMinusX);
        picked.yMinusX.setIf(negative, picked.yPlusX);
        sum.addAffine(swapped, picked.yMinusX, picked.t2d.negateIf(negative));
    }

    private static Addend[] buildTable() {
        Addend[] table = new Addend[ROWS * MULTIPLES];
        Point multiple = new Point();
        new Ristretto().decodeVartime(multiple, encoded());
        for (int first = 0; first < table.length; first += MULTIPLES) {
            table[first] = new Addend().set(multiple);
            for (int j = 1; j < MULTIPLES; j++) {
                table[first + j] = new Addend().set(multiple.add(table[first]));
            }
            multiple.twice(5);
        }
        makeAffine(table);
        return table;
    }

    /** Divides each entry by its Z, with one inversion for all. */
    private static void makeAffine(Addend[] table) {
        FieldElement[] before = new FieldElement[table.length];
        FieldElement product = new FieldElement().set(1);
        for (int i = 0; i < table.length; i++) {
            before[i] = new FieldElement().set(product);
            product.mul(product, table[i].z2);
        }
        new Roots().invert(product, product);
        product.add(product, product);
        for (int i = table.length - 1; i >= 0; i--) {
            Addend entry = table[i];
            FieldElement zInverse = before[i].mul(before[i], product);
            product.mul(product, entry.z2);
            entry.yPlusX.mul(entry.yPlusX, zInverse);
            entry.yMinusX.mul(entry.yMinusX, zInverse);
            entry.t2d.mul(entry.t2d, zInverse);
            entry.z2.set(2);
        }
    }
}
