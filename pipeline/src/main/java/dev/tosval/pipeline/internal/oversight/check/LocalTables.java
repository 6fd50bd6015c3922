package dev.tosval.pipeline.internal.oversight.check;

import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.store.StoreException;

/** Where oversight keeps its notes. They share a block's commit and rollback, and no commitment covers them. */
public final class LocalTables {
    /** An account's {@link Anomalies}. */
    static final Table HABITS = new Table(0xf1, 32);
    /** Account and meter id to one of the {@link Windows}. */
    static final Table WINDOWS = new Table(0xf2, 64);
    /** An account's last {@link Trip} in a block. */
    static final Table TRIPS = new Table(0xf3, 32);
    /** An account's last {@link Trip} outside a block. Blocks never read it, so their findings follow from the history. */
    static final Table REFUSED_TRIPS = new Table(0xf4, 32);
    /** An account's nonce after its owner's last admin payload. */
    static final Table OWNER_ACTS = new Table(0xf5, 32);
    /** An empty record for each pool and account whose sponsoring has been reported. */
    static final Table SPONSORED = new Table(0xf6, 64);

    private static final Table FORMAT = new Table(0xf0, 0);
    private static final int VERSION = 1;

    private LocalTables() {}

    public static void requireReadable(Ledger ledger) {
        Row format = ledger.overlay().row(FORMAT);
        if (format.exists() && format.getU8(0) != VERSION) {
            throw new StoreException("the store's oversight records have version " + format.getU8(0)
                    + ", which is newer than this release reads: " + VERSION);
        }
    }

    public static void stampVersion(Ledger ledger) {
        Row format = ledger.overlay().row(FORMAT);
        if (!format.exists()) {
            format.set(new byte[] {VERSION});
        }
    }
}
