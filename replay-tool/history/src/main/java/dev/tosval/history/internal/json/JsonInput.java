package dev.tosval.history.internal.json;

import com.fasterxml.jackson.core.JsonToken;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads the values of our formats in every spelling we accept. A null is 0, empty or not set. */
public final class JsonInput extends JsonCursor {
    /** What {@link #decodeHex} returns for a value that is not a string of hex. */
    public static final int NOT_HEX = Hex.INVALID;

    private static final int DIGITS_THAT_FIT = 19;
    private static final int QUOTED_CHARS = 70;

    private byte[] decoded = new byte[512];

    // The text of the value here, in the parser's own buffer.
    private char[] chars = {};
    private int offset;
    private int length;

    /** Takes over the input, and stands before its first value. */
    public JsonInput(Input input) {
        super(input);
    }

    /** Reads an unsigned 64-bit number, plain or in quotes. */
    public long unsigned() {
        if (isNull()) {
            return 0;
        }
        if (!isString() && !parser.currentToken().isNumeric()) {
            throw expected("a number");
        }
        loadText();
        if (length == 0 || length > DIGITS_THAT_FIT) {
            return unusualUnsigned();
        }
        long value = 0;
        for (int i = offset; i < offset + length; i++) {
            if (chars[i] < '0' || chars[i] > '9') {
                return unusualUnsigned();
            }
            value = 10 * value + (chars[i] - '0');
        }
        return value;
    }

    /** Reads a number from 0 to {@code max}. */
    public int upTo(int max) {
        long value = unsigned();
        if (value < 0 || value > max) {
            throw valueError(Long.toUnsignedString(value) + " is out of range: expected 0 to " + max);
        }
        return (int) value;
    }

    /** Reads true or false, plain or in quotes. */
    public boolean bool() {
        String word = parser.currentToken().isBoolean() || isString() ? scalarText() : "";
        if (!isNull() && !word.equalsIgnoreCase("true") && !word.equalsIgnoreCase("false")) {
            throw expected("true or false");
        }
        return word.equalsIgnoreCase("true");
    }

    /** Reads a string. */
    public String text() {
        if (!isNull() && !isString()) {
            throw expected("a string");
        }
        return isNull() ? "" : scalarText();
    }

    /** Reads a key, a hash or an asset id: 32 bytes in hex, or a Bech32 address. */
    public Bytes32 bytes32() {
        if (isNull()) {
            return Bytes32.ZERO;
        }
        if (decodeHex() == Bytes32.LENGTH) {
            return Bytes32.read(decoded, 0);
        }
        String text = text();
        try {
            return KeyText.parse(text);
        } catch (IllegalArgumentException e) {
            throw valueError(quote(text) + " is not 32 bytes in hex or Bech32: " + e.getMessage());
        }
    }

    /** Reads 32 bytes that may be not set. */
    public Optional<Bytes32> optionalBytes32() {
        return isNull() ? Optional.empty() : Optional.of(bytes32());
    }

    /** Reads a byte string in hex. */
    public byte[] bytes() {
        int count = isNull() ? 0 : decodeHex();
        if (count == NOT_HEX) {
            throw valueError(quote(text()) + " is not hex");
        }
        return Arrays.copyOf(decoded, count);
    }

    /**
     * Decodes the value here into {@link #decoded()}, allocating nothing, and returns its length or {@link #NOT_HEX}. White
     * space around the digits is dropped.
     */
    public int decodeHex() {
        if (!isString()) {
            return NOT_HEX;
        }
        loadText();
        trimText();
        if (length / 2 > decoded.length) {
            decoded = new byte[Math.max(length / 2, Math.min(2 * decoded.length, Limits.BYTE_STRING_BYTES))];
        }
        int count = Hex.decode(chars, offset, length, decoded);
        if (count > Limits.BYTE_STRING_BYTES) {
            throw valueError("longer than the limit of " + Limits.BYTE_STRING_BYTES + " bytes");
        }
        return count;
    }

    /** Returns the array that {@link #decodeHex} last filled from index 0. */
    public byte[] decoded() {
        return decoded;
    }

    /** Reads an array inside a record, none of whose items is null. */
    public <T> List<T> list(Function<JsonInput, T> readItem) {
        List<T> items = new ArrayList<>();
        for (enterArray(); nextItem(); ) {
            requireNotNull();
            items.add(readItem.apply(this));
        }
        return items;
    }

    /** Refuses a null where it cannot stand for an empty value: as an item of a list. */
    public void requireNotNull() {
        if (isNull()) {
            throw valueError("expected a value, found null");
        }
    }

    /** Reads any value as maps, lists and the text of scalars, for comparing. Null members are left out. */
    public Object tree() {
        if (isArray()) {
            return list(JsonInput::tree);
        }
        if (!isObject()) {
            return parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT) ? Long.toUnsignedString(unsigned()) : scalarText();
        }
        Map<String, Object> members = new LinkedHashMap<>();
        for (enterObject(); nextMember(); ) {
            countItem();
            if (!isNull()) {
                members.put(name(), tree());
            }
        }
        return members;
    }

    private boolean isString() {
        return parser.hasToken(JsonToken.VALUE_STRING);
    }

    private long unusualUnsigned() {
        String text = scalarText().strip();
        if (text.matches("-?[0-9]++")) {
            try {
                return Long.parseUnsignedLong(text);
            } catch (NumberFormatException e) {
                throw valueError(quote(text) + " is out of range: expected 0 to 18446744073709551615");
            }
        }
        boolean floating = text.matches("-?[0-9]++(\\.[0-9]++)?([eE][-+]?[0-9]++)?");
        throw valueError(quote(text)
                + (floating
                        ? " is floating-point and may have lost precision: write every digit of the whole number"
                        : " is not a whole number in plain digits"));
    }

    private String scalarText() {
        loadText();
        return new String(chars, offset, length);
    }

    private void loadText() {
        try {
            chars = parser.getTextCharacters();
            offset = parser.getTextOffset();
            length = parser.getTextLength();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private void trimText() {
        while (length > 0 && Character.isWhitespace(chars[offset + length - 1])) {
            length--;
        }
        while (length > 0 && Character.isWhitespace(chars[offset])) {
            offset++;
            length--;
        }
    }

    private static String quote(String text) {
        return "'" + (text.length() > QUOTED_CHARS ? text.substring(0, QUOTED_CHARS) + "..." : text) + "'";
    }
}
