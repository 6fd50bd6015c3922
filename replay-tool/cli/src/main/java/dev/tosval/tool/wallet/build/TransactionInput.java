package dev.tosval.tool.wallet.build;

import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.records.client.Wire;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.tool.option.ExtensionsOption;
import dev.tosval.tool.shell.Terminal;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The transaction that a command works on, as a picocli mixin. */
public final class TransactionInput {
    private static final Pattern HEX = Pattern.compile("(?i)(0x)?[0-9a-f]*+");

    /** Twice the digits of the largest transaction that the rules accept. */
    private static final int MAX_CHARACTERS = 4 * Wire.MAX_BYTES;

    /** Anything longer is more likely mistyped hex than the name of a missing file. */
    private static final int LONGEST_NAME = 300;

    @Parameters(
            paramLabel = "TX",
            description = "The transaction in hex, a file that holds the hex, or - for standard input.")
    private String argument;

    @Mixin
    private ExtensionsOption extensions;

    /** Returns bytes that decode. */
    public byte[] read(Terminal terminal) {
        boolean inline =
                !new File(argument).exists() && (HEX.matcher(argument).matches() || argument.length() > LONGEST_NAME);
        String name = inline ? "TX" : argument.equals("-") ? "standard input" : argument;
        byte[] wire = hex(inline ? argument : text(name, terminal), name);
        Transaction tx = Transaction.decode(wire, extensions.get());
        if (!tx.isDecoded()) {
            throw new InputException(name, "", "not a transaction: " + tx.fault());
        }
        return tx.toArray();
    }

    public static byte[] hex(String text, String name) {
        if (text.length() % 2 != 0 || !HEX.matcher(text).matches()) {
            throw new InputException(name, "", "not an even number of hex digits");
        }
        return HexFormat.of().parseHex(text.replaceFirst("^0[xX]", ""));
    }

    private String text(String name, Terminal terminal) {
        try {
            if (argument.equals("-")) {
                return text(name, terminal.in());
            }
            try (InputStream file = Files.newInputStream(Path.of(argument))) {
                return text(name, file);
            }
        } catch (IOException e) {
            throw new InputException(Path.of(name), e);
        }
    }

    private static String text(String name, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_CHARACTERS + 1);
        if (bytes.length > MAX_CHARACTERS) {
            throw new InputException(name, "", "longer than " + MAX_CHARACTERS + " characters");
        }
        return new String(bytes, StandardCharsets.US_ASCII).strip();
    }
}
