package dev.tosval.history.internal.records;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.store.RecordKey;
import dev.tosval.history.internal.json.JsonObject;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/**
 * How one table's records read to people. A field's value is anything a {@link JsonObject} takes, with lists as {@link
 * List}s.
 *
 * @param table whose records these are
 * @param name of one record, such as {@code session_key}
 * @param key renders a key, given without its table byte
 * @param fields names the parts of a value, which may be reused after the call
 * @param derived whether the records only repeat what others say, so that their changes are not worth showing
 */
public record RecordLayout(
        Table table, String name, Function<byte[], String> key, Function<Row, JsonObject> fields, boolean derived) {

    /** A table whose keys read as 32-byte parts in hex, with a number for an 8-byte part, joined by slashes. */
    public static RecordLayout of(Table table, String name, Function<Row, JsonObject> fields) {
        return new RecordLayout(table, name, RecordLayout::keyParts, fields, false);
    }

    /** An opt-in rule set's tables that are rebuilt from its records. */
    public static List<RecordLayout> indexes(List<Table> tables, String name) {
        return tables.stream()
                .map(table -> derived(table, name + "_" + Integer.toHexString(table.id())))
                .toList();
    }

    public static RecordLayout derived(Table table, String name) {
        return new RecordLayout(table, name, RecordLayout::keyParts, RecordLayout::rawFields, true);
    }

    /** Renders a whole key. */
    public String keyOf(RecordKey recordKey) {
        return key.apply(Arrays.copyOfRange(recordKey.bytes(), 1, recordKey.length()));
    }

    /** Names the parts of a value. */
    public JsonObject fieldsOf(byte[] value) {
        Row row = scratchRow(table);
        row.set(value);
        return fields.apply(row);
    }

    /** Returns a row that no store backs. */
    static Row scratchRow(Table table) {
        return new Overlay((_, _) -> false).row(table);
    }

    public static JsonObject rawFields(Row row) {
        return new JsonObject().put("bytes", row.toArray());
    }

    private static String keyParts(byte[] key) {
        StringJoiner parts = new StringJoiner("/");
        for (int at = 0; at < key.length; at += Bytes32.LENGTH) {
            int end = Math.min(at + Bytes32.LENGTH, key.length);
            parts.add(
                    end - at == Long.BYTES
                            ? Long.toUnsignedString(BigEndian.getLong(key, at))
                            : HexFormat.of().formatHex(key, at, end));
        }
        return parts.toString();
    }
}
