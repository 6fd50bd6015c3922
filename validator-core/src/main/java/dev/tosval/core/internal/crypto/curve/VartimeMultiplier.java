package dev.tosval.core.internal.crypto.curve;

import java.util.Arrays;

/** Multiplies points by one public scalar, in width-5 non-adjacent form. Owned by one thread. */
public final class VartimeMultiplier {
    private static final int WIDTH = 5;

    private final byte[] digits = new byte[256];
    private final Addend[] oddMultiples = new Addend[1 << (WIDTH - 2)];
    private final Addend addend = new Addend();
    private final Point product = new Point();

    public VartimeMultiplier() {
        Arrays.setAll(oddMultiples, _ -> new Addend());
    }

    /** Takes the reduced scalar at {@code offset}. */
    public void setScalar(byte[] bytes, int offset) {
        Arrays.fill(digits, (byte) 0);
        int carry = 0;
        int bit = 0;
        while (bit < digits.length) {
            int at = bit / Byte.SIZE;
            int next = at + 1 < Scalar.LENGTH ? bytes[offset + at + 1] : 0;
            int window = (((bytes[offset + at] & 0xff) | next << 8) >> bit % Byte.SIZE & ((1 << WIDTH) - 1)) + carry;
            if (window % 2 == 0) {
                bit++;
            } else {
                carry = window >> (WIDTH - 1);
                digits[bit] = (byte) (window - (carry << WIDTH));
                bit += WIDTH;
            }
        }
    }

    /** Subtracts the scalar times {@code p} from {@code sum}. */
    public void subtractMultiple(Point sum, Point p) {
        addend.set(product.set(p).twice(1));
        oddMultiples[0].set(product.set(p));
        for (int i = 1; i < oddMultiples.length; i++) {
            oddMultiples[i].set(product.add(addend));
        }
        product.setIdentity();
        int position = -1;
        for (int bit = digits.length - 1; bit >= 0; bit--) {
            int digit = digits[bit];
            if (digit != 0) {
                product.twice(position - bit);
                position = bit;
                if (digit > 0) {
                    product.add(oddMultiples[digit / 2]);
                } else {
                    product.subtract(oddMultiples[-digit / 2]);
                }
            }
        }
        sum.subtract(addend.set(product.twice(position)));
    }
}
