package dev.tosval.offheap.internal.map;

import java.util.HexFormat;
import java.util.regex.Pattern;

/**
 * Which map this is. As a string it is the name of the file.
 *
 * @param part the map's share of the table, or {@link #WHOLE}
 * @param generation counts the times that the map has grown
 */
public record MapName(int table, int part, int generation) {
    public static final int WHOLE = -1;

    private static final Pattern FILE_NAME =
            Pattern.compile("(accounts|balances|agents|session-keys|table-[0-9a-f]{2})(-[0-9a-f])?\\.\\d+\\.map");

    public static boolean matches(String fileName) {
        return FILE_NAME.matcher(fileName).matches();
    }

    static MapName first(int table, int part) {
        return new MapName(table, part, 0);
    }

    MapName next() {
        return new MapName(table, part, generation + 1);
    }

    @Override
    public String toString() {
        String stem = switch (table) {
            case RecordMaps.ACCOUNTS -> "accounts";
            case RecordMaps.BALANCES -> "balances";
            case RecordMaps.AGENTS -> "agents";
            case RecordMaps.SESSION_KEYS -> "session-keys";
            default -> "table-" + HexFormat.of().toHexDigits((byte) table);
        };
        return stem + (part == WHOLE ? "" : "-" + Integer.toHexString(part)) + "." + generation + ".map";
    }
}
