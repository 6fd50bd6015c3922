package dev.tosval.tool.option;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.json.KeyText;
import dev.tosval.server.wallet.KeyFile;
import java.io.File;
import java.nio.file.Path;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option as an account's key, in hex, in Bech32, or from the key file that has this name. */
public final class AddressConverter implements ITypeConverter<Bytes32> {
    @Override
    public Bytes32 convert(String text) {
        try {
            return KeyText.parse(text);
        } catch (IllegalArgumentException e) {
            if (new File(text).isFile()) {
                return publicKeyIn(Path.of(text));
            }
            // The text is not repeated: it may be a private key in the wrong place.
            throw new TypeConversionException(
                    "not a key in hex or Bech32, and no key file has that name: " + e.getMessage());
        }
    }

    private static Bytes32 publicKeyIn(Path file) {
        try {
            return KeyFile.read(file).publicKey();
        } catch (InputException e) {
            throw new TypeConversionException(String.valueOf(e.getMessage()));
        }
    }
}
