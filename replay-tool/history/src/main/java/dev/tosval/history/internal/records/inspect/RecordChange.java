package dev.tosval.history.internal.records.inspect;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.store.RecordKey;
import dev.tosval.history.internal.io.Amounts;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.RecordLayout;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one record differs between two states.
 *
 * @param layout of its table
 * @param key rendered
 * @param kind {@code added}, {@code removed} or {@code changed}
 * @param fields those that differ
 */
public record RecordChange(RecordLayout layout, String key, String kind, List<Field> fields) {
    /** One field, under a path such as {@code freeze_records[0].amount}. A side that lacks it is null. */
    public record Field(
            String path, @Nullable Object before, @Nullable Object after) {}

    /** Compares two values of a key that are not equal. One that does not exist is null. */
    public static RecordChange of(RecordKey key, byte @Nullable [] before, byte @Nullable [] after) {
        RecordLayout layout = RecordLayouts.of(key);
        Map<String, Object> old = flatten(layout, before);
        Map<String, Object> now = flatten(layout, after);
        List<Field> fields = Stream.concat(old.keySet().stream(), now.keySet().stream())
                .distinct()
                .filter(path -> !Objects.equals(old.get(path), now.get(path)))
                .map(path -> new Field(path, old.get(path), now.get(path)))
                .toList();
        String kind = before == null ? "added" : after == null ? "removed" : "changed";
        if (!fields.isEmpty()) {
            return new RecordChange(layout, layout.keyOf(key), kind, fields);
        }
        // Only bytes that no field shows differ, such as an account's note of which other records it has.
        RecordLayout raw = RecordLayout.derived(layout.table(), layout.name());
        return new RecordChange(raw, layout.keyOf(key), kind, List.of(new Field("bytes", hex(before), hex(after))));
    }

    /** Returns whether this only follows from the change of another record. */
    public boolean isDerived() {
        return layout.derived();
    }

    /** Returns an object for each field. */
    public Stream<JsonObject> toJson() {
        return fields.stream()
                .map(field -> new JsonObject()
                        .put("record", layout.name())
                        .put("key", key)
                        .put("change", kind)
                        .put("field", field.path)
                        .put("before", field.before)
                        .put("after", field.after));
    }

    /** Returns a heading, and a line for each field. */
    public Stream<String> lines() {
        String heading = (layout.name() + " " + key).strip() + (kind.equals("changed") ? "" : " (" + kind + ")");
        return Stream.concat(
                Stream.of(heading), fields.stream().map(field -> "  " + field.path + ": " + values(field)));
    }

    private String values(Field field) {
        return switch (kind) {
            case "added" -> text(field, field.after);
            case "removed" -> text(field, field.before);
            default -> text(field, field.before) + " -> " + text(field, field.after) + step(field);
        };
    }

    private String step(Field field) {
        if (field.before instanceof Long before && field.after instanceof Long after) {
            return above(after, before)
                    ? " (+" + text(field, after - before) + ")"
                    : " (-" + text(field, before - after) + ")";
        }
        return "";
    }

    private String text(Field field, @Nullable Object value) {
        return switch (value) {
            case null -> "none";
            case Long units when isInTos(field) -> Amounts.inTos(units);
            case Long unsigned -> Long.toUnsignedString(unsigned);
            case String text when text.isEmpty() -> "empty";
            default -> value.toString();
        };
    }

    private boolean isInTos(Field field) {
        return switch (layout.name()) {
            case "account" -> field.path.equals("balance") || field.path.equals("frozen");
            case "energy" -> field.path.endsWith("amount");
            default -> field.path.equals("total_burned") || field.path.equals("total_supply");
        };
    }

    private static Map<String, Object> flatten(RecordLayout layout, byte @Nullable [] value) {
        Map<String, Object> leaves = new LinkedHashMap<>();
        if (value != null) {
            addLeaves("", layout.fieldsOf(value), leaves);
        }
        return leaves;
    }

    private static void addLeaves(String path, @Nullable Object value, Map<String, Object> leaves) {
        switch (value) {
            case null -> {}
            case JsonObject object ->
                object.members()
                        .forEach(
                                (name, member) -> addLeaves(path.isEmpty() ? name : path + "." + name, member, leaves));
            case List<?> items -> {
                for (int i = 0; i < items.size(); i++) {
                    addLeaves(path + "[" + i + "]", items.get(i), leaves);
                }
            }
            case byte[] bytes -> leaves.put(path, HexFormat.of().formatHex(bytes));
            default -> leaves.put(path, value);
        }
    }

    private static @Nullable String hex(byte @Nullable [] value) {
        return value == null ? null : HexFormat.of().formatHex(value);
    }
}
