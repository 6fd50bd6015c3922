package dev.tosval.history.internal.io;

import java.util.HexFormat;

/** Keeps users' text from acting on a terminal, a log or a page. */
public final class SafeText {
    private SafeText() {}

    /** Spells out the characters that could move a cursor, start a line or reorder text. */
    public static String of(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (Character.getType(c)) {
                case Character.CONTROL, Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                    safe.append("\\u").append(HexFormat.of().toHexDigits(c));
                default -> safe.append(c);
            }
        }
        return safe.toString();
    }
}
