package dev.tosval.pipeline.internal.signer;

import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.RowWarmer;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.core.store.StateStore;
import java.util.List;

/** Warms the rows that the next few transactions will use, going by what the verifiers found. Owned by the apply thread. */
public final class ReadAhead {
    private static final int ROWS_PER_TRANSACTION = 5;
    private static final int TRANSACTIONS = RowWarmer.CAPACITY / ROWS_PER_TRANSACTION;

    private final RowWarmer warmer;
    private final TransferEntries entries = new TransferEntries();

    public ReadAhead(Ledger ledger, StateStore store) {
        warmer = new RowWarmer(ledger.overlay(), store::prefetch);
    }

    /** Call it before each of the first {@code count} transactions in turn. Now and then it warms the next ones' rows. */
    public void before(int index, List<Signed> transactions, int count) {
        if (index % TRANSACTIONS == 0) {
            for (int i = index; i < Math.min(index + TRANSACTIONS, count); i++) {
                expect(transactions.get(i));
            }
            warmer.warm();
        }
    }

    private void expect(Signed signed) {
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
}
