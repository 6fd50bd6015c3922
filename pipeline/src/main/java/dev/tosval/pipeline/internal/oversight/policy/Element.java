package dev.tosval.pipeline.internal.oversight.policy;

import com.fasterxml.jackson.core.JsonToken;
import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One JSON value of a policy, with its place. Reading it as a number, a key or a word also settles its one spelling, from
 * which the {@linkplain #canonicalForm canonical form} is put together.
 */
final class Element {
    private static final int MAX_QUOTED = 70;
    private static final int MAX_TEXT = 200;

    private final String path;
    private final int line;
    private final JsonToken token;
    private final String text;
    private final Map<String, Element> members = new LinkedHashMap<>();
    private final List<Element> items = new ArrayList<>();
    private @Nullable String spelling;

    Element(String path, int line, JsonToken token, String text) {
        this.path = path;
        this.line = line;
        this.token = token;
        this.text = text;
    }

    static String shortened(String text) {
        return text.length() <= MAX_QUOTED ? text : text.substring(0, MAX_QUOTED) + "...";
    }

    void addMember(String name, Element value) {
        if (members.putIfAbsent(name, value) != null) {
            throw value.fault("is given twice");
        }
    }

    void addItem(Element item) {
        items.add(item);
    }

    PolicyFault fault(String reason) {
        return new PolicyFault(line, (path.isEmpty() ? "the policy" : path) + " " + reason);
    }

    /** Requires an object with no members but these. */
    Element object(List<String> known) {
        expect(token == JsonToken.START_OBJECT, "an object");
        members.forEach((name, member) -> {
            if (!known.contains(name)) {
                throw member.fault("is not a known field; the fields here are " + String.join(", ", known));
            }
        });
        return this;
    }

    Optional<Element> optional(String name) {
        return Optional.ofNullable(members.get(name));
    }

    Element required(String name) {
        return optional(name).orElseThrow(() -> fault("needs the field " + name));
    }

    List<Element> list() {
        expect(token == JsonToken.START_ARRAY, "a list");
        return items;
    }

    <T> Set<T> set(Function<Element, T> read) {
        return list().stream().map(read).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    long number() {
        boolean scalar = token == JsonToken.VALUE_NUMBER_INT || token == JsonToken.VALUE_STRING;
        expect(scalar && text.matches("[0-9]{1,20}"), "a whole number in plain digits");
        BigInteger value = new BigInteger(text);
        expect(value.bitLength() <= Long.SIZE, "at most 2^64 - 1");
        spelling = value.toString();
        return value.longValue();
    }

    long positiveNumber() {
        long value = number();
        expect(value != 0, "1 or more");
        return value;
    }

    /** Reads a key in hex or Bech32. */
    Bytes32 key() {
        String given = string().strip().toLowerCase(Locale.ROOT);
        try {
            return spelt(given.startsWith("t") ? Address.parse(given).key() : Bytes32.fromHex(given));
        } catch (IllegalArgumentException e) {
            throw fault("is not a key in hex or Bech32: " + e.getMessage());
        }
    }

    Bytes32 asset() {
        String given = string().strip();
        try {
            return spelt(given.equalsIgnoreCase("TOS") ? Ledger.TOS : Bytes32.fromHex(given));
        } catch (IllegalArgumentException e) {
            throw fault("is neither TOS nor an asset id in hex: " + e.getMessage());
        }
    }

    /** Reads one of these words, in any case. */
    String word(Collection<String> words) {
        String given = string();
        String word = words.stream()
                .filter(given::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> mismatch("one of " + String.join(", ", words)));
        spelling = quoted(word);
        return word;
    }

    String label() {
        String label = Normalizer.normalize(string(), Normalizer.Form.NFC);
        boolean plain = label.codePoints()
                .noneMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE);
        if (!plain || label.codePointCount(0, label.length()) > MAX_TEXT) {
            throw fault("must be one line of at most " + MAX_TEXT + " characters, with no control characters");
        }
        spelling = quoted(label.replace("\\", "\\\\").replace("\"", "\\\""));
        return label;
    }

    /** Sorts members by name, and items by their own canonical form: every list in a policy is a set. */
    String canonicalForm() {
        return switch (token) {
            case START_OBJECT ->
                new TreeMap<>(members)
                        .entrySet().stream()
                                .map(member -> quoted(member.getKey()) + ":"
                                        + member.getValue().canonicalForm())
                                .collect(Collectors.joining(",", "{", "}"));
            case START_ARRAY ->
                items.stream()
                        .map(Element::canonicalForm)
                        .sorted()
                        .distinct()
                        .collect(Collectors.joining(",", "[", "]"));
            default -> Objects.requireNonNull(spelling, path);
        };
    }

    private String string() {
        expect(token == JsonToken.VALUE_STRING, "a string");
        return text;
    }

    private Bytes32 spelt(Bytes32 value) {
        spelling = quoted(value.toString());
        return value;
    }

    private void expect(boolean holds, String wanted) {
        if (!holds) {
            throw mismatch(wanted);
        }
    }

    private PolicyFault mismatch(String wanted) {
        String found = switch (token) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "a list";
            case VALUE_STRING -> quoted(shortened(text));
            default -> shortened(text);
        };
        return fault("must be " + wanted + ", not " + found);
    }

    private static String quoted(String text) {
        return '"' + text + '"';
    }
}
