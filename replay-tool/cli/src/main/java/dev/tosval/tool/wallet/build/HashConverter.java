package dev.tosval.tool.wallet.build;

import dev.tosval.core.bytes.Bytes32;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a hash or an asset id as 64 hex digits. */
public final class HashConverter implements ITypeConverter<Bytes32> {
    @Override
    public Bytes32 convert(String text) {
        try {
            return Bytes32.fromHex(text);
        } catch (IllegalArgumentException _) {
            throw new TypeConversionException("'" + text + "' is not 64 hex digits");
        }
    }
}
