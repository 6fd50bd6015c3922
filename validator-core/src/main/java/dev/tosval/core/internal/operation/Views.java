package dev.tosval.core.internal.operation;

import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.state.StateView;

/** Lets a rule set's public queries reach its tables. */
public final class Views {
    private Views() {}

    /** Returns the ledger under a view. Rows found through an earlier call are void. */
    public static Ledger ledger(StateView view) {
        if (view instanceof LedgerView ledgerView) {
            return ledgerView.ledger();
        }
        throw new IllegalArgumentException(
                "not a view that a validator handed out: " + view.getClass().getName());
    }
}
