package dev.tosval.tool.option;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.json.KeyText;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option as an account's key, in hex or Bech32. */
public final class AddressConverter implements ITypeConverter<Bytes32> {
    @Override
    public Bytes32 convert(String text) {
        try {
            return KeyText.parse(text);
        } catch (IllegalArgumentException e) {
            // The text is not repeated: it may be a private key in the wrong place.
            throw new TypeConversionException("not a key in hex or Bech32: " + e.getMessage());
        }
    }
}
