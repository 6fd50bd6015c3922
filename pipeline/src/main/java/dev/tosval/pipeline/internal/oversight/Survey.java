package dev.tosval.pipeline.internal.oversight;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.SortedRecords;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.store.StateStore;
import dev.tosval.pipeline.internal.oversight.check.Alarms;
import dev.tosval.pipeline.internal.oversight.check.KeyHazards;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds the hazards that a state already holds, in order of address. */
public final class Survey {
    private final Alarms alarms = new Alarms();
    private final KeyHazards keys = new KeyHazards(alarms);
    private final LedgerView state;
    private final long topoheight;
    private final Consumer<Finding> findings;

    private Survey(StateStore store, Consumer<Finding> findings) {
        state = new LedgerView(store);
        topoheight = state.globals().topoheight();
        this.findings = findings;
    }

    public static void of(StateStore store, Consumer<Finding> findings) {
        Survey survey = new Survey(store, findings);
        survey.zeroAccount();
        survey.forEachAddress(store, Tables.AGENTS, survey::agent);
        survey.forEachAddress(store, Tables.MULTISIGS, survey::multisig);
    }

    private void zeroAccount() {
        long balance = AccountRecord.balance(state.ledger().account(Bytes32.ZERO));
        if (balance != 0) {
            alarms.raise(
                    FindingKind.IDENTITY_KEY, "the zero key holds " + Words.tos(balance) + ", which anyone can spend");
            report(Bytes32.ZERO);
        }
    }

    private void agent(Bytes32 address) {
        Bytes32 controller = state.agent(address).orElseThrow().controller();
        keys.checkUsable(address, () -> "the owner");
        keys.checkController(address, controller);
        for (SessionKey key : state.sessionKeys(address)) {
            keys.checkSessionKey(address, controller, key, topoheight);
        }
    }

    private void multisig(Bytes32 address) {
        keys.checkParticipants(state.multisig(address).orElseThrow());
    }

    private void forEachAddress(StateStore store, Table table, Consumer<Bytes32> check) {
        try (SortedRecords records = new SortedRecords(store, table.id())) {
            while (records.next()) {
                Bytes32 address = Bytes32.read(records.key().bytes(), 1);
                check.accept(address);
                report(address);
            }
        }
    }

    private void report(Bytes32 account) {
        for (int i = 0; i < alarms.size(); i++) {
            Alarms.Alarm alarm = alarms.get(i);
            findings.accept(new Finding(
                    topoheight,
                    Finding.NO_INDEX,
                    account,
                    alarm.kind(),
                    alarm.message(),
                    Optional.empty(),
                    Optional.empty()));
        }
        alarms.clear();
    }
}
