package dev.tosval.tool.option;

import dev.tosval.history.internal.io.Amounts;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option as an amount: units, or TOS as in {@code 1.5TOS}. */
public final class AmountConverter implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
        try {
            return Amounts.parse(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }
}
