package dev.tosval.core.internal.ledger;

import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.StateStore;

/**
 * Tells the store which accounts are about to be read. In a large state each read waits for memory several times over,
 * and a store that knows many keys at once can overlap those waits.
 */
public final class ReadAhead {
    private final Overlay overlay;
    private final StateStore store;
    private final RecordList keys = new RecordList();
    private final TransferEntries entries = new TransferEntries();

    public ReadAhead(Ledger ledger, StateStore store) {
        overlay = ledger.overlay();
        this.store = store;
    }

    /** Notes a transaction's source and first recipient. */
    public void expect(TransactionView tx) {
        if (tx.isDecoded()) {
            overlay.listIfUncached(Tables.ACCOUNTS, tx.source(), keys);
            if (tx.type() == TransactionTypes.TRANSFERS && entries.wrap(tx).next()) {
                overlay.listIfUncached(Tables.ACCOUNTS, entries.destination(), keys);
            }
        }
    }

    public void start() {
        if (keys.length() > 0) {
            store.prefetch(keys);
            keys.clear();
        }
    }
}
