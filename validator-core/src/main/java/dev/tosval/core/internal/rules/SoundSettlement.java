package dev.tosval.core.internal.rules;

import static dev.tosval.core.internal.primitive.Unsigned.below;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.TransactionTypes;

/** The sound rules: there is one state, debits leave it at once, and a transaction that fails is undone. */
public final class SoundSettlement implements Settlement {
    private final Ledger ledger;

    public SoundSettlement(Ledger ledger) {
        this.ledger = ledger;
    }

    @Override
    public void beginTransaction(Judgement j) {
        ledger.overlay().beginTransaction();
        j.checkAgainst(ledger, j.topoheight);
    }

    @Override
    public boolean poolPays(Judgement j, Bytes32 pool) {
        return !below(AccountRecord.balance(ledger.account(pool)), j.tx.fee());
    }

    @Override
    public boolean coversOwnFee(Judgement j) {
        long balance = AccountRecord.balance(j.source);
        return !below(balance, j.ownFee)
                || j.outcome.reject(
                        Verdict.INSUFFICIENT_FEE_BALANCE, "the source holds {}; the fee is {}", balance, j.ownFee);
    }

    @Override
    public boolean coversDebits(Judgement j) {
        Spending spending = j.spending();
        for (int i = 0; i < spending.assetCount(); i++) {
            if (!spending.isDebited(i)) {
                continue;
            }
            Bytes32 asset = spending.asset(i);
            Row row = sourceBalance(j, asset);
            if (!row.exists()) {
                return j.outcome
                        .aboutAsset(asset)
                        .reject(Verdict.INSUFFICIENT_FUNDS, "the source has never held the asset {subject}");
            }
            if (below(AccountRecord.balance(row), spending.debit(i))) {
                return j.outcome
                        .aboutAsset(asset)
                        .reject(
                                Verdict.INSUFFICIENT_FUNDS,
                                "the source holds {} units of {subject}; this needs {}",
                                AccountRecord.balance(row),
                                spending.debit(i));
            }
        }
        return true;
    }

    @Override
    public boolean hasEnergyIfNeeded(Judgement j) {
        return j.hasEnergyIfNeeded();
    }

    @Override
    public boolean execute(Judgement j, PayloadRules payload) {
        AccountRecord.setNonce(j.source, j.tx.nonce() + 1);
        Spending spending = j.spending();
        for (int i = 0; i < spending.assetCount(); i++) {
            if (spending.isDebited(i)) {
                debit(sourceBalance(j, spending.asset(i)), spending.debit(i));
            }
        }
        if (j.ownFee != j.tx.fee()) {
            debit(ledger.account(j.payerAddress), j.tx.fee());
        }
        if (j.tx.feeType() == TransactionTypes.FEE_IN_ENERGY) {
            AccountRecord.setEnergy(j.source, AccountRecord.energy(j.source) - 1);
        }
        return payload.apply(j);
    }

    @Override
    public boolean drawUnfreeze(Judgement j, FreezeRecords records, long amount) {
        records.drawUnlocked(amount);
        return true;
    }

    @Override
    public void undoTransaction() {
        ledger.overlay().undoTransaction();
    }

    @Override
    public void settleBalances(long topoheight) {
        ledger.settleInbox();
    }

    @Override
    public void createAccount(Bytes32 address) {
        AccountRecord.createIfAbsent(ledger.account(address));
    }

    @Override
    public Ledger ledger() {
        return ledger;
    }

    private Row sourceBalance(Judgement j, Bytes32 asset) {
        return asset.isZero() ? j.source : ledger.balance(j.tx.source(), asset);
    }

    private static void debit(Row row, long amount) {
        AccountRecord.setBalance(row, AccountRecord.balance(row) - amount);
    }
}
