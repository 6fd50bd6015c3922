package dev.tosval.tool.wallet.build;

import dev.tosval.core.bytes.Bytes32;
import picocli.CommandLine.ITypeConverter;

/** Reads an asset id as 64 hex digits, or as {@code TOS}. */
public final class AssetConverter implements ITypeConverter<Bytes32> {
    @Override
    public Bytes32 convert(String text) {
        return text.equalsIgnoreCase("tos") ? Bytes32.ZERO : new HashConverter().convert(text);
    }
}
