package dev.tosval.core.internal.ledger;

import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.state.Globals;

/**
 * The one record of {@link Tables#GLOBALS}.
 *
 * <pre>
 * | u8 chain id | u64 topoheight | u64 total burned | u64 total supply | u64 timestamp |
 * </pre>
 */
public final class GlobalsRecord {
    private static final int TOPOHEIGHT_OFFSET = 1;
    private static final int BURNED_OFFSET = 9;
    private static final int SUPPLY_OFFSET = 17;
    private static final int TIMESTAMP_OFFSET = 25;
    private static final int LENGTH = 33;

    private GlobalsRecord() {}

    public static int chainId(Row row) {
        return row.getU8(0);
    }

    public static long topoheight(Row row) {
        return row.getLong(TOPOHEIGHT_OFFSET);
    }

    public static void setTopoheight(Row row, long topoheight) {
        row.putLong(TOPOHEIGHT_OFFSET, topoheight);
    }

    public static long totalBurned(Row row) {
        return row.getLong(BURNED_OFFSET);
    }

    public static void setTotalBurned(Row row, long totalBurned) {
        row.putLong(BURNED_OFFSET, totalBurned);
    }

    public static Globals read(Row row) {
        return new Globals(
                chainId(row),
                topoheight(row),
                totalBurned(row),
                row.getLong(SUPPLY_OFFSET),
                row.getLong(TIMESTAMP_OFFSET));
    }

    public static void write(Row row, Globals globals) {
        row.resize(LENGTH);
        row.putU8(0, globals.chainId());
        setTopoheight(row, globals.topoheight());
        setTotalBurned(row, globals.totalBurned());
        row.putLong(SUPPLY_OFFSET, globals.totalSupply());
        row.putLong(TIMESTAMP_OFFSET, globals.timestamp());
    }
}
