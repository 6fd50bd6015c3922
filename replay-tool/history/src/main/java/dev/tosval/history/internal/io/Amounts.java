package dev.tosval.history.internal.io;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;

/** Amounts of TOS as people write them. An amount is an unsigned number of units, and 1 TOS is 10^8 of them. */
public final class Amounts {
    private static final String AMOUNT = "\\d{1,20}|\\d{1,12}(\\.\\d{1,8})? ?tos";
    private static final int DECIMALS = 8;

    private Amounts() {}

    /**
     * Reads units, or TOS if the text ends so: {@code 150_000_000} is {@code 1.5TOS}.
     *
     * @throws IllegalArgumentException saying what would do
     */
    public static long parse(String text) {
        String plain = text.strip().replace("_", "").toLowerCase(Locale.ROOT);
        if (plain.matches(AMOUNT)) {
            BigDecimal number = new BigDecimal(plain.replace("tos", "").strip());
            BigInteger units =
                    number.movePointRight(plain.endsWith("tos") ? DECIMALS : 0).toBigIntegerExact();
            if (units.bitLength() <= Long.SIZE) {
                return units.longValue();
            }
        }
        throw new IllegalArgumentException("'" + text
                + "' is not an amount: give whole units below 2^64, or TOS with up to 8 decimals, as in 1.5TOS");
    }

    /** Shows an amount exactly, as in {@code 1.5 TOS}. {@link #parse} reads that back. */
    public static String inTos(long units) {
        return inTos(new BigInteger(Long.toUnsignedString(units)));
    }

    /** Shows a sum or a difference of amounts. */
    public static String inTos(BigInteger units) {
        return new BigDecimal(units, DECIMALS).stripTrailingZeros().toPlainString() + " TOS";
    }
}
