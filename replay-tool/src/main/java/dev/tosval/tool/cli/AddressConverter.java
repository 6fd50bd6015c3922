package dev.tosval.tool.cli;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option as an account's key, in hex or Bech32. */
public final class AddressConverter implements ITypeConverter<Bytes32> {
    /**
     * Reads a key in either form and either case.
     *
     * @throws IllegalArgumentException with the cause
     */
    public static Bytes32 parse(String text) {
        String key = text.strip().toLowerCase(Locale.ROOT);
        // Both Bech32 prefixes start with a letter that is no hex digit.
        return key.startsWith("t") ? Address.parse(key).key() : Bytes32.fromHex(key);
    }

    @Override
    public Bytes32 convert(String text) {
        try {
            return parse(text);
        } catch (IllegalArgumentException e) {
            // The text is not repeated: it may be a private key in the wrong place.
            throw new TypeConversionException("not a key in hex or Bech32: " + e.getMessage());
        }
    }
}
