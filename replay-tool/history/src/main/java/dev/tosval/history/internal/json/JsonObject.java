package dev.tosval.history.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.tosval.history.internal.io.SafeText;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object to print, with its members in the order given. {@link #toString} is one line of ASCII.
 *
 * <p>A value is null, a boolean, a number, a {@code JsonObject}, an {@link Iterable} or a {@link Map} of values, or a
 * {@code byte[]}, which prints as hex. Anything else prints as its {@code toString()}, so a key prints as hex too.
 * <b>A {@code long} is unsigned</b>, as every 64-bit number here is.
 */
public final class JsonObject {
    private static final int LAST_PLAIN_CHARACTER = '~';

    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    /** Sets a member. */
    public JsonObject put(String name, @Nullable Object value) {
        members.put(name, value);
        return this;
    }

    /** Sets a member, unless the value is null. */
    public JsonObject putIfPresent(String name, @Nullable Object value) {
        return value == null ? this : put(name, value);
    }

    /** Returns the members, which cannot be changed through the map. */
    public Map<String, @Nullable Object> members() {
        return Collections.unmodifiableMap(members);
    }

    /** Writes the object as the generator's next value. */
    public void writeTo(JsonGenerator json) throws IOException {
        write(json, members);
    }

    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = Jackson.FACTORY.createGenerator(text)) {
            writeTo(json.setHighestNonEscapedChar(LAST_PLAIN_CHARACTER));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // Jackson cannot be told to escape DEL.
        return SafeText.of(text.toString());
    }

    private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        switch (value) {
            case null -> json.writeNull();
            case Boolean flag -> json.writeBoolean(flag);
            case Long unsigned -> json.writeNumber(Long.toUnsignedString(unsigned));
            case Double real when !Double.isFinite(real) -> json.writeNull();
            case Double real -> json.writeNumber(BigDecimal.valueOf(real).toPlainString());
            case Number number -> json.writeNumber(number.toString());
            case byte[] bytes -> json.writeString(HexFormat.of().formatHex(bytes));
            case JsonObject object -> object.writeTo(json);
            case Path path -> json.writeString(path.toString());
            case Map<?, ?> map -> {
                json.writeStartObject();
                for (Map.Entry<?, ?> member : map.entrySet()) {
                    json.writeFieldName(String.valueOf(member.getKey()));
                    write(json, member.getValue());
                }
                json.writeEndObject();
            }
            case Iterable<?> items -> {
                json.writeStartArray();
                for (Object item : items) {
                    write(json, item);
                }
                json.writeEndArray();
            }
            default -> json.writeString(value.toString());
        }
    }

    /** Loaded only when something is printed. */
    private static final class Jackson {
        static final JsonFactory FACTORY = new JsonFactory();
    }
}
