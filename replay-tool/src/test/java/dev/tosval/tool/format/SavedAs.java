package dev.tosval.tool.format;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** The ways in which people save a JSON file, none of which may change what it says. */
public enum SavedAs {
    UTF8_BOM,
    UTF16_LE_BOM,
    UTF16_BE_BOM,
    UTF16_LE,
    UTF16_BE,
    CRLF_AND_BLANK_LINES,
    NO_FINAL_NEWLINE,
    PRETTY,
    UPPER_CASE_0X_KEYS,
    BECH32,
    QUOTED_NUMBERS,
    GZIP,
    GZIP_OF_UTF16,
    GZIP_IN_TWO_MEMBERS;

    private static final Pattern KEY = Pattern.compile("(?<=\")[0-9a-f]{64}(?=\")");
    private static final Pattern ADDRESS =
            Pattern.compile("(?<=\"(?:address|owner|controller|miner|delegatee|fee_payer)\":\")[0-9a-f]{64}");

    public byte[] encode(String text) {
        return switch (this) {
            case UTF8_BOM -> utf8("\ufeff" + text);
            case UTF16_LE_BOM -> ("\ufeff" + text).getBytes(StandardCharsets.UTF_16LE);
            case UTF16_BE_BOM -> ("\ufeff" + text).getBytes(StandardCharsets.UTF_16BE);
            case UTF16_LE -> text.getBytes(StandardCharsets.UTF_16LE);
            case UTF16_BE -> text.getBytes(StandardCharsets.UTF_16BE);
            case CRLF_AND_BLANK_LINES -> utf8("\r\n" + text.replace("\n", "\r\n \r\n"));
            case NO_FINAL_NEWLINE -> utf8(text.strip());
            case PRETTY -> utf8(text.replace(",\"", ",\n  \""));
            case UPPER_CASE_0X_KEYS ->
                utf8(KEY.matcher(text).replaceAll(key -> "0x" + key.group().toUpperCase(Locale.ROOT)));
            case BECH32 ->
                utf8(ADDRESS.matcher(text)
                        .replaceAll(key ->
                                Address.of(Bytes32.fromHex(key.group()), 3).toString()));
            case QUOTED_NUMBERS -> utf8(text.replaceAll(":(\\d+)", ":\"$1\""));
            case GZIP -> gzip(text);
            case GZIP_OF_UTF16 -> gzip(UTF16_LE_BOM.encode(text));
            case GZIP_IN_TWO_MEMBERS ->
                join(gzip(text.substring(0, text.length() / 2)), gzip(text.substring(text.length() / 2)));
        };
    }

    public static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    public static byte[] join(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }

    public static byte[] gzip(String text) {
        return gzip(utf8(text));
    }

    public static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }
}
