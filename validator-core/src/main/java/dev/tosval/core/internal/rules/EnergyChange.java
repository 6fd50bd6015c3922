package dev.tosval.core.internal.rules;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.below;
import static dev.tosval.core.internal.primitive.Unsigned.sumOverflows;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.EnergyRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.primitive.Unsigned;
import dev.tosval.core.internal.wire.EnergyPayload.Unfreeze;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.EnergyRecords.Delegation;
import dev.tosval.core.state.EnergyRecords.Freeze;
import dev.tosval.core.state.EnergyRecords.PendingUnfreeze;
import dev.tosval.core.state.EnergyRecords.Share;
import java.util.ArrayList;
import java.util.List;

/** One transaction's change to its source's energy records. An operation that rejects it returns false, before it writes. */
final class EnergyChange {
    private static final int MAX_RECORDS = 32;
    private static final int COOLDOWN_DAYS = 14;
    private static final int ENERGY_PER_TOS_DAY = 2;
    private static final int DEVNET = 3;

    private final Judgement j;
    private final Outcome outcome;
    private final FreezeRecords freezes;
    private final List<Delegation> delegations;
    private final List<PendingUnfreeze> pending;

    EnergyChange(Judgement j) {
        this.j = j;
        outcome = j.outcome;
        EnergyRecords records = EnergyRecord.read(j.ledger().energy(j.tx.source()));
        freezes = new FreezeRecords(records.freezes(), j.changesAt);
        delegations = new ArrayList<>(records.delegations());
        pending = new ArrayList<>(records.pendingUnfreezes());
    }

    void store() {
        EnergyRecord.write(j.ledger().energy(j.tx.source()), new EnergyRecords(freezes.list(), delegations, pending));
    }

    /** Returns how much of a freeze comes out of the balance. The rest is unlocked TOS that is frozen again. */
    long freshPart(long amount) {
        return amount - Unsigned.min(amount, freezes.unlockedTotal());
    }

    boolean freeze(long amount, long days) {
        FreezeRecords.Drawn reused = freezes.drawUnlocked(amount);
        long fresh = amount - reused.amount();
        if (reused.energy() == gain(reused.amount(), days)) {
            freezes.merge(newFreeze(amount, reused.energy() + gain(fresh, days), days));
        } else {
            if (fresh != 0) {
                freezes.merge(newFreeze(fresh, gain(fresh, days), days));
            }
            freezes.list().add(newFreeze(reused.amount(), reused.energy(), days));
        }
        if (!isWithinRecordLimit() || !mayRecycle(reused.amount())) {
            return false;
        }
        if (freezes.overflowed() || frozenOverflows(fresh) || energyOverflows(j.source, gain(fresh, days))) {
            return overflow();
        }
        addFrozen(fresh);
        addEnergy(j.source, gain(fresh, days));
        return true;
    }

    /** Records hold more than is frozen only after the node has lowered a wrong one. */
    private boolean mayRecycle(long amount) {
        long frozen = AccountRecord.frozen(j.source);
        return !above(amount, frozen)
                || outcome.reject(Verdict.OVERFLOW, "this freezes {} again, and only {} is frozen", amount, frozen);
    }

    boolean delegate(List<Share> shares, long days) {
        delegations.add(new Delegation(shares, days, j.topoheight, after(days)));
        if (!isWithinRecordLimit()) {
            return false;
        }
        long total = shares.stream().mapToLong(Share::amount).sum(); // it was debited, so it fits
        if (frozenOverflows(total)
                || shares.stream().anyMatch(share -> energyOverflows(account(share), gain(share.amount(), days)))) {
            return overflow();
        }
        addFrozen(total);
        shares.forEach(share -> addEnergy(account(share), gain(share.amount(), days)));
        return true;
    }

    boolean unfreeze(Unfreeze unfreeze) {
        if (pending.size() >= MAX_RECORDS) {
            return outcome.reject(Verdict.ENERGY_RECORD_LIMIT, "{} unfreezes are already pending", pending.size());
        }
        if (!(unfreeze.fromDelegation() ? takeFromDelegation(unfreeze) : takeFromOwn(unfreeze))) {
            return false;
        }
        long frozen = AccountRecord.frozen(j.source);
        AccountRecord.setFrozen(j.source, frozen - Unsigned.min(frozen, unfreeze.amount()));
        pending.add(new PendingUnfreeze(unfreeze.amount(), after(COOLDOWN_DAYS)));
        return true;
    }

    private boolean takeFromOwn(Unfreeze unfreeze) {
        long amount = unfreeze.amount();
        if (!holds(freezes.total(), amount)) {
            return false;
        }
        if (unfreeze.recordIndex().isEmpty()) {
            if (below(freezes.unlockedTotal(), amount)) {
                return outcome.reject(
                        Verdict.FREEZE_LOCKED, "{} is unlocked; this unfreezes {}", freezes.unlockedTotal(), amount);
            }
            return j.settlement.drawUnfreeze(j, freezes, amount);
        }
        long index = unfreeze.recordIndex().getAsLong();
        if (!isRecord(index, freezes.list().size())) {
            return false;
        }
        Freeze record = freezes.list().get((int) index);
        if (!isUnlocked(record.unlockHeight()) || !holds(record.amount(), amount)) {
            return false;
        }
        freezes.draw((int) index, amount);
        return true;
    }

    private boolean takeFromDelegation(Unfreeze unfreeze) {
        if (unfreeze.recordIndex().isEmpty() && delegations.size() != 1) {
            return outcome.reject(
                    Verdict.INVALID_UNFREEZE, "no record is named, and there are {} delegations", delegations.size());
        }
        long index = unfreeze.recordIndex().orElse(0);
        if (!isRecord(index, delegations.size())) {
            return false;
        }
        Delegation record = delegations.get((int) index);
        List<Share> shares = new ArrayList<>(record.shares());
        if (unfreeze.delegatee().isEmpty() && shares.size() > 1) {
            return outcome.reject(
                    Verdict.INVALID_UNFREEZE, "no delegatee is named, and the record has {}", shares.size());
        }
        if (!j.settlement.mayUnfreezeDelegated(j, unfreeze.amount()) || !isUnlocked(record.unlockHeight())) {
            return false;
        }
        if (shares.isEmpty()) { // only a starting state can hold such a record
            return outcome.reject(Verdict.INVALID_UNFREEZE, "delegation {} has no delegatee", index);
        }
        Bytes32 delegatee =
                unfreeze.delegatee().orElseGet(() -> shares.getFirst().delegatee());
        int position = shares.stream().map(Share::delegatee).toList().indexOf(delegatee);
        if (position < 0) {
            return outcome.about(delegatee)
                    .reject(Verdict.INVALID_UNFREEZE, "delegation {} has no delegatee {subject}", index);
        }
        long held = shares.get(position).amount();
        if (!holds(held, unfreeze.amount())) {
            return false;
        }
        shares.set(position, new Share(delegatee, held - unfreeze.amount()));
        shares.removeIf(share -> share.amount() == 0);
        if (shares.isEmpty()) {
            delegations.remove((int) index);
        } else {
            delegations.set(
                    (int) index,
                    new Delegation(shares, record.durationDays(), record.freezeHeight(), record.unlockHeight()));
        }
        return true;
    }

    boolean withdraw() {
        List<PendingUnfreeze> due = pending.stream().filter(this::isDue).toList();
        if (due.isEmpty()) {
            return outcome.reject(
                    Verdict.NOTHING_TO_WITHDRAW,
                    "none of {} pending unfreezes has finished its cool-down",
                    pending.size());
        }
        pending.removeIf(this::isDue);
        long sum = 0;
        for (PendingUnfreeze unfreeze : due) {
            if (sumOverflows(sum, unfreeze.amount())) {
                return outcome.reject(Verdict.OVERFLOW, "the pending unfreezes add up to more than 2^64 - 1");
            }
            sum += unfreeze.amount();
        }
        store(); // the node does so before a credit that may fail
        return j.credit(j.tx.source(), Ledger.TOS, sum);
    }

    private boolean isDue(PendingUnfreeze unfreeze) {
        return !above(unfreeze.expireHeight(), j.topoheight);
    }

    private boolean isRecord(long index, int count) {
        return index < count
                || outcome.reject(Verdict.INVALID_UNFREEZE, "there is no record {} among {}", index, count);
    }

    private boolean isUnlocked(long unlockHeight) {
        return !above(unlockHeight, j.topoheight)
                || outcome.reject(
                        Verdict.FREEZE_LOCKED,
                        "the record unlocks at topoheight {}; this is {}",
                        unlockHeight,
                        j.topoheight);
    }

    private boolean holds(long held, long amount) {
        return !below(held, amount)
                || outcome.reject(Verdict.INSUFFICIENT_FROZEN, "{} is frozen there; this unfreezes {}", held, amount);
    }

    private boolean isWithinRecordLimit() {
        int count = freezes.list().size() + delegations.size();
        return count <= MAX_RECORDS
                || outcome.reject(
                        Verdict.ENERGY_RECORD_LIMIT,
                        "this makes {} freeze and delegation records; the limit is {}",
                        count,
                        MAX_RECORDS);
    }

    private Row account(Share share) {
        return j.ledger().account(share.delegatee());
    }

    private boolean frozenOverflows(long amount) {
        return sumOverflows(AccountRecord.frozen(j.source), amount);
    }

    private void addFrozen(long amount) {
        AccountRecord.setFrozen(j.source, AccountRecord.frozen(j.source) + amount);
    }

    private static boolean energyOverflows(Row account, long amount) {
        return sumOverflows(AccountRecord.energy(account), amount);
    }

    private static void addEnergy(Row account, long amount) {
        AccountRecord.setEnergy(account, AccountRecord.energy(account) + amount);
    }

    private boolean overflow() {
        return outcome.reject(Verdict.OVERFLOW, "frozen TOS or energy would exceed 2^64 - 1");
    }

    private Freeze newFreeze(long amount, long energy, long days) {
        return new Freeze(amount, energy, days, j.topoheight, after(days));
    }

    private long after(long days) {
        return j.topoheight + days * (j.chainId == DEVNET ? 10 : 86_400);
    }

    private static long gain(long amount, long days) {
        return Long.divideUnsigned(amount, Ledger.UNITS_PER_TOS) * ENERGY_PER_TOS_DAY * days;
    }
}
