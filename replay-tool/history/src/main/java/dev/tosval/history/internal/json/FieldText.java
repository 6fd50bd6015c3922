package dev.tosval.history.internal.json;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays named fields out for people: one a line, with what a field holds indented below it. */
public final class FieldText {
    private static final String INDENT = "  ";

    private FieldText() {}

    /** Returns the lines, for the caller to make safe. */
    public static List<String> lines(JsonObject fields) {
        List<String> lines = new ArrayList<>();
        addMembers(fields, "", lines);
        return lines;
    }

    private static void addMembers(JsonObject object, String indent, List<String> lines) {
        object.members().forEach((name, value) -> add(name, value, indent, lines));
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
