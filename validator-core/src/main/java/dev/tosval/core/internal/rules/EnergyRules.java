package dev.tosval.core.internal.rules;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.wire.EnergyPayload;
import dev.tosval.core.internal.wire.EnergyPayload.Delegate;
import dev.tosval.core.internal.wire.EnergyPayload.Freeze;
import dev.tosval.core.internal.wire.EnergyPayload.Unfreeze;
import dev.tosval.core.internal.wire.EnergyPayload.Withdraw;
import dev.tosval.core.state.EnergyRecords.Share;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The checks of the four Energy payloads. {@link EnergyChange} makes their changes. */
final class EnergyRules implements PayloadRules {
    private EnergyPayload payload = new Withdraw();

    @Override
    public boolean check(Judgement j) {
        payload = EnergyPayload.of(j.tx);
        if (j.tx.fee() != 0) {
            return j.outcome.reject(
                    Verdict.INVALID_FEE, "an energy transaction is free, and this has the fee {}", j.tx.fee());
        }
        return switch (payload) {
            case Freeze freeze -> isWhole(j, freeze.amount());
            case Delegate delegate -> areDelegateesValid(j, delegate.shares());
            case Unfreeze unfreeze -> isWhole(j, unfreeze.amount()) && namesDelegateeRightly(j, unfreeze);
            case Withdraw _ -> true;
        };
    }

    private static boolean isWhole(Judgement j, long amount) {
        return (amount != 0 && Long.remainderUnsigned(amount, Ledger.UNITS_PER_TOS) == 0)
                || j.outcome.reject(
                        Verdict.INVALID_ENERGY_AMOUNT, "the amount {} is not one or more whole TOS", amount);
    }

    private static boolean areDelegateesValid(Judgement j, List<Share> shares) {
        if (shares.isEmpty()) {
            return j.outcome.reject(Verdict.INVALID_DELEGATEES, "there is no delegatee");
        }
        Set<Bytes32> seen = new HashSet<>();
        for (Share share : shares) {
            Outcome outcome = j.outcome.about(share.delegatee());
            if (!isWhole(j, share.amount())) {
                return false;
            }
            if (!seen.add(share.delegatee())) {
                return outcome.reject(Verdict.INVALID_DELEGATEES, "the delegatee {subject} is listed twice");
            }
            if (share.delegatee().equals(j.tx.source())) {
                return outcome.reject(Verdict.SENDER_IS_RECEIVER, "the source delegates to itself");
            }
            if (!j.ledger().account(share.delegatee()).exists()) {
                return outcome.reject(Verdict.DELEGATEE_NOT_FOUND, "the delegatee {subject} does not exist");
            }
        }
        return true;
    }

    private static boolean namesDelegateeRightly(Judgement j, Unfreeze unfreeze) {
        return unfreeze.fromDelegation()
                || unfreeze.delegatee().isEmpty()
                || j.outcome.reject(
                        Verdict.INVALID_UNFREEZE, "a delegatee is named, but this is not from a delegation");
    }

    @Override
    public void listSpending(Judgement j, Spending spending) {
        switch (payload) {
            case Freeze freeze ->
                spending.spend(Ledger.TOS, freeze.amount(), new EnergyChange(j).freshPart(freeze.amount()));
            case Delegate delegate -> {
                for (Share share : delegate.shares()) {
                    spending.addTarget(share.delegatee());
                    spending.spend(Ledger.TOS, share.amount());
                }
            }
            case Unfreeze _, Withdraw _ -> spending.countOnly(Ledger.TOS, 0);
        }
    }

    @Override
    public boolean apply(Judgement j) {
        EnergyChange change = new EnergyChange(j);
        boolean done = switch (payload) {
            case Freeze freeze -> change.freeze(freeze.amount(), freeze.days());
            case Delegate delegate -> change.delegate(delegate.shares(), delegate.days());
            case Unfreeze unfreeze -> change.unfreeze(unfreeze);
            case Withdraw _ -> change.withdraw();
        };
        if (done) {
            change.store();
        }
        return done;
    }
}
