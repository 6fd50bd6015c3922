package dev.tosval.core.internal.operation;

import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Fields of variable length, as values. A reader that has failed gives empty ones. */
public final class Fields {
    private static final int MAX_SHORT_TEXT_BYTES = 255;

    private Fields() {}

    /** Reads UTF-8 behind a u8 length. */
    public static String shortText(WireReader in) {
        return text(in, in.u8());
    }

    public static WireWriter shortText(WireWriter out, String text, String what) {
        byte[] bytes = utf8(text, MAX_SHORT_TEXT_BYTES, what);
        return out.u8(bytes.length).bytes(bytes);
    }

    public static String text(WireReader in, int length) {
        in.skipUtf8(length);
        return in.isOk() ? new String(in.bytes(), in.position() - length, length, StandardCharsets.UTF_8) : "";
    }

    /** Reads bytes as lower-case hex, which a record can hold and compare. */
    public static String hex(WireReader in, int length) {
        return in.skip(length) ? HexFormat.of().formatHex(in.bytes(), in.position() - length, in.position()) : "";
    }

    public static <T> Optional<T> optional(WireReader in, Function<WireReader, T> read) {
        return in.bool() ? Optional.of(read.apply(in)) : Optional.empty();
    }

    public static <T> WireWriter optional(WireWriter out, Optional<T> value, Consumer<T> write) {
        out.bool(value.isPresent());
        value.ifPresent(write);
        return out;
    }

    /** Reads {@code count} items, or fewer if the reader fails. */
    public static <T> List<T> items(WireReader in, int count, Function<WireReader, T> read) {
        List<T> items = new ArrayList<>();
        while (items.size() < count && in.isOk()) {
            items.add(read.apply(in));
        }
        return items;
    }

    public static byte[] utf8(String text, int maxBytes, String what) {
        if (!StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
            throw new IllegalArgumentException(what + " holds half of a surrogate pair");
        }
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        require(bytes.length <= maxBytes, what + " has " + bytes.length + " bytes; the limit is " + maxBytes);
        return bytes;
    }

    /** Refuses a value that a builder or a state file gave. */
    public static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** Points a new reader at a record's value, from {@code offset} on. */
    public static WireReader reader(Row row, int offset) {
        return new WireReader().wrap(row.bytes(), offset, row.length() - offset);
    }
}
