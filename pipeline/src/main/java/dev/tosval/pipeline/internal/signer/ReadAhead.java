package dev.tosval.pipeline.internal.signer;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Lane;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.overlay.RowWarmer;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.core.store.RecordList;
import java.util.function.Consumer;

/** Warms the rows that the next few transactions will use, going by what the verifiers found. One thread owns it. */
public final class ReadAhead {
    private static final int ROWS_PER_TRANSACTION = 5;

    /** The most that may be expected at a time. */
    public static final int TRANSACTIONS = RowWarmer.CAPACITY / ROWS_PER_TRANSACTION;

    private final RowWarmer warmer;
    private final TransferEntries entries = new TransferEntries();
    private int warmedEnd;

    /** The prefetcher hears the keys that are about to be read from the store. */
    public ReadAhead(Overlay overlay, Consumer<RecordList> prefetcher) {
        warmer = new RowWarmer(overlay, prefetcher);
    }

    public void expect(Signed signed) {
        TransactionView tx = signed.tx;
        if (!tx.isDecoded()) {
            return;
        }
        warmer.expect(Tables.ACCOUNTS, tx.source());
        if (tx.type() == TransactionTypes.TRANSFERS && entries.wrap(tx).next()) {
            warmer.expect(Tables.ACCOUNTS, entries.destination());
        }
        if (signed.ring != null) {
            warmer.expectMaybe(Tables.AGENTS, tx.source(), 0);
        }
        if (signed.delegateSigned) {
            warmer.expectMaybe(Tables.SESSION_KEYS, tx.source(), signed.delegateKeyId);
            warmer.expectMaybe(Tables.ACCOUNTS, signed.controller, 0); // the likeliest pool
        }
    }

    /** Warms the expected rows, which are those of a run's transactions before index {@code end}. */
    public void warmUpTo(int end) {
        warmer.warm();
        warmedEnd = end;
    }

    public boolean covers(int index) {
        return index < warmedEnd;
    }

    /** Starts on another run. */
    public void forget() {
        warmedEnd = 0;
    }

    /** Brings the accounts of a transaction's source and recipients into the overlay. */
    public void load(Signed signed, Lane lane) {
        TransactionView tx = signed.tx;
        if (!tx.isDecoded()) {
            return;
        }
        lane.load(Tables.ACCOUNTS, tx.source(), Bytes32.ZERO);
        if (tx.type() == TransactionTypes.TRANSFERS) {
            for (entries.wrap(tx); entries.next(); ) {
                lane.load(Tables.ACCOUNTS, entries.destination(), Bytes32.ZERO);
            }
        }
    }
}
