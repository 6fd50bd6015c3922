package dev.tosval.tool.wallet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an amount in units, or in TOS if it ends with {@code TOS}: {@code 150_000_000} is {@code 1.5TOS}. */
public final class AmountConverter implements ITypeConverter<Long> {
    private static final Pattern AMOUNT = Pattern.compile("(?i)\\d{1,20}|\\d{1,12}(\\.\\d{1,8})? ?tos");
    private static final int DECIMALS = 8;

    @Override
    public Long convert(String text) {
        String plain = text.replace("_", "").toLowerCase(Locale.ROOT);
        if (AMOUNT.matcher(plain).matches()) {
            BigDecimal number = new BigDecimal(plain.replace("tos", "").strip());
            BigInteger units =
                    number.movePointRight(plain.endsWith("tos") ? DECIMALS : 0).toBigIntegerExact();
            if (units.bitLength() <= Long.SIZE) {
                return units.longValue();
            }
        }
        throw new TypeConversionException("'" + text
                + "' is not an amount: give whole units below 2^64, or TOS with up to 8 decimals, as in 1.5TOS");
    }
}
