package dev.tosval.tool.shell;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an enum's constant in any case. Picocli's own refusal would list the choices in capitals, unlike the help. */
record ChoiceConverter<T>(Class<T> type) implements ITypeConverter<T> {
    @Override
    public T convert(String word) {
        T[] choices = type.getEnumConstants();
        return Arrays.stream(choices)
                .filter(choice -> wordFor(choice).equals(asTyped(word)))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException("'" + word + "' is not one of "
                        + Arrays.stream(choices).map(this::wordFor).collect(Collectors.joining(", "))));
    }

    /** Returns a constant's name as a user types it: {@code SPIN_THEN_SLEEP} is {@code spin-then-sleep}. */
    static String asTyped(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private String wordFor(T choice) {
        return asTyped(((Enum<?>) choice).name());
    }
}
