package dev.tosval.core;

import static dev.tosval.core.Genesis.require;
import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.SortedRecords;
import dev.tosval.core.state.BalanceHistory;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.StateStore;
import java.util.List;
import java.util.OptionalLong;

/** Refuses balance histories that no chain could have left in the starting state that they come with. */
final class HistoryChecks {
    private HistoryChecks() {}

    static void requireAscending(BalanceHistory history) {
        List<BalanceHistory.Version> versions = history.versions();
        for (int i = 1; i < versions.size(); i++) {
            require(
                    above(versions.get(i).topoheight(), versions.get(i - 1).topoheight()),
                    () -> name(history) + " is not in ascending order");
        }
    }

    static void requireAgreement(StateStore store, long tip) {
        StateView state = new LedgerView(store);
        try (SortedRecords records = new SortedRecords(store, Tables.HISTORIES.id())) {
            while (records.next()) {
                Bytes32 address = Bytes32.read(records.key().bytes(), 1);
                Bytes32 asset = Bytes32.read(records.key().bytes(), 1 + Bytes32.LENGTH);
                requireAgreement(
                        state.balanceHistory(address, asset).orElseThrow(), state.balance(address, asset), tip);
            }
        }
    }

    private static void requireAgreement(BalanceHistory history, OptionalLong balance, long tip) {
        List<BalanceHistory.Version> versions = history.versions();
        if (versions.isEmpty()) {
            require(
                    history.asset().isZero() && balance.equals(OptionalLong.of(0)) && history.lastSpent() == 0,
                    () -> name(history) + " is empty, which only that of TOS never received may be");
            return;
        }
        require(
                balance.equals(OptionalLong.of(versions.getLast().balance())),
                () -> name(history) + " does not end in its balance");
        require(
                !above(history.lastSpent(), tip) && !above(versions.getLast().topoheight(), tip),
                () -> name(history) + " goes past the state's block");
        require(
                history.lastSpent() == 0 || !above(versions.getFirst().topoheight(), history.lastSpent()),
                () -> name(history) + " starts after the block that last spent from it");
    }

    static String name(BalanceHistory history) {
        return "the history of " + (history.asset().isZero() ? "TOS" : history.asset()) + " of " + history.address();
    }
}
