package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.overlay.Row;

/** The apply thread's ledger, which has the {@link Lanes} add a large block's TOS credits to the balances. */
final class TeamLedger extends Ledger {
    /** Set by any lane, and read once all are done. */
    private boolean othersCredited;

    TeamLedger(Overlay overlay) {
        super(overlay);
    }

    @Override
    public void settleInbox() {
        othersCredited = !overlay().sharesWrittenRows();
        if (!othersCredited) {
            overlay().finishWrittenRows(this::settleIfTos);
        }
        if (othersCredited) {
            super.settleInbox();
        }
    }

    /** Another asset may bring its receiver's account into being, which is a second row. */
    private void settleIfTos(Row row) {
        if (!row.isCredited()) {
            return;
        }
        if (row.table().id() == Tables.ACCOUNTS.id()) {
            AccountRecord.createIfAbsent(row);
            AccountRecord.setBalance(row, AccountRecord.balance(row) + row.credit());
            row.setCredit(0);
        } else {
            othersCredited = true;
        }
    }
}
