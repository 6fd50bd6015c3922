package dev.tosval.history.internal.json;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.io.Amounts;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lays named fields out for people: one a line, with what a field holds indented below it. */
public final class FieldText {
    private static final String INDENT = "  ";

    /** The numbers that are in units of TOS, unless their object names another asset. */
    private static final Set<String> AMOUNTS =
            Set.of("fee", "amount", "balance", "frozen", "deposit", "max_value_per_window");

    private FieldText() {}

    /** Returns the lines, for the caller to make safe. */
    public static List<String> lines(JsonObject fields) {
        List<String> lines = new ArrayList<>();
        addMembers(fields, "", lines);
        return lines;
    }

    private static void addMembers(JsonObject object, String indent, List<String> lines) {
        boolean isTos = !(object.members().get("asset") instanceof Bytes32 asset) || asset.isZero();
        object.members().forEach((name, value) -> {
            if (isTos && AMOUNTS.contains(name) && value instanceof Long units && units != 0) {
                add(name, Long.toUnsignedString(units) + " (" + Amounts.inTos(units) + ")", indent, lines);
            } else {
                add(name, value, indent, lines);
            }
        });
    }

    private static void add(String name, @Nullable Object value, String indent, List<String> lines) {
        String label = indent + name + ":";
        switch (value) {
            case JsonObject object
            when !object.members().isEmpty() -> {
                lines.add(label);
                addMembers(object, indent + INDENT, lines);
            }
            case List<?> items
            when !items.isEmpty() -> {
                lines.add(label);
                for (int i = 0; i < items.size(); i++) {
                    add(Integer.toString(i), items.get(i), indent + INDENT, lines);
                }
            }
            case null -> lines.add(label + " none");
            case JsonObject _, List<?> _ -> lines.add(label + " none");
            case Long unsigned -> lines.add(label + " " + Long.toUnsignedString(unsigned));
            case byte[] bytes -> lines.add(label + " " + HexFormat.of().formatHex(bytes));
            default -> lines.add(label + " " + value);
        }
    }
}
