package dev.tosval.core.internal.noderules;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.below;
import static dev.tosval.core.internal.primitive.Unsigned.sumOverflows;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.rules.PayloadRules;
import dev.tosval.core.internal.rules.Spending;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;

/** The node's second pass over one transaction. It checks no signature, role or scope, and undoes nothing. */
final class Execution {
    private final Ledger ledger;
    private final Figures figures;
    private final Witness witness;
    private final TransferEntries entry = new TransferEntries();
    private boolean usedNonce;
    private boolean charged;

    Execution(Ledger ledger, Figures figures, Witness witness) {
        this.ledger = ledger;
        this.figures = figures;
        this.witness = witness;
    }

    boolean run(Judgement j, PayloadRules payload) {
        usedNonce = false;
        charged = false;
        j.executeOn(ledger);
        j.spending().clear();
        payload.listSpending(j, j.spending());
        if (!lowersFigures(j) || !charges(j)) {
            return false;
        }
        payload.debitExecuted(j);
        return takesEnergy(j) && payload.checkAgain(j) && payload.apply(j);
    }

    boolean usedNonce() {
        return usedNonce;
    }

    /** The source's figures must cover the fee too, even one of 0, whoever will pay it. */
    private boolean lowersFigures(Judgement j) {
        TransactionView tx = j.tx();
        Spending items = j.spending();
        boolean feeIsDue = tx.feeType() != TransactionTypes.FEE_IN_ENERGY;
        if (items.debitOverflows() || (feeIsDue && sumOverflows(items.debitOf(Ledger.TOS), tx.fee()))) {
            return j.outcome()
                    .reject(Verdict.OVERFLOW, "the amounts of one asset and the fee add up to more than 2^64 - 1");
        }
        for (int i = 0; i < items.assetCount(); i++) {
            if (items.isDebited(i)) {
                boolean withFee = feeIsDue && items.asset(i).isZero();
                feeIsDue &= !withFee;
                if (!lowersFigure(j, items.asset(i), items.debit(i) + (withFee ? tx.fee() : 0))) {
                    return false;
                }
            }
        }
        return !feeIsDue || lowersFigure(j, Ledger.TOS, tx.fee());
    }

    private boolean lowersFigure(Judgement j, Bytes32 asset, long amount) {
        Row figure = figures.find(j.tx().source(), asset, j.tx().referenceTopoheight());
        if (figure == null) {
            return NodeSettlement.rejectNoEntry(j, asset);
        }
        if (below(Figures.left(figure), amount)) {
            return j.outcome()
                    .aboutAsset(asset)
                    .reject(
                            Verdict.OVERFLOW,
                            "in execution the source's figure is {} units of {subject}; this needs {}, which counts the"
                                    + " fee in TOS whoever pays it",
                            Figures.left(figure),
                            amount);
        }
        Figures.lower(figure, amount);
        return true;
    }

    private boolean charges(Judgement j) {
        TransactionView tx = j.tx();
        AccountRecord.setNonce(j.source(), tx.nonce() + 1);
        usedNonce = true;
        witness.nonceUsed();
        j.paidBy(tx.source());
        Bytes32 pool = j.pool();
        if (pool != null) {
            Row figure = figures.find(pool, Ledger.TOS, tx.referenceTopoheight());
            if (figure == null) {
                return NodeSettlement.rejectPoolWithoutEntry(j, pool);
            }
            // The pool's figure is not lowered, so it may promise more than it holds.
            if (!below(Figures.left(figure), tx.fee())) {
                j.paidBy(pool);
                Figures.addOut(figure, tx.fee());
            }
        }
        Spending spending = j.spending();
        if (j.ownFee() != 0 && tx.feeType() != TransactionTypes.FEE_IN_ENERGY) {
            spending.spend(Ledger.TOS, j.ownFee());
        }
        for (int i = 0; i < spending.assetCount(); i++) {
            if (spending.isDebited(i)) {
                Figures.addOut(figures.found(tx.source(), spending.asset(i)), spending.debit(i));
            }
        }
        charged = true;
        return true;
    }

    private static boolean takesEnergy(Judgement j) {
        if (!j.hasEnergyIfNeeded()) {
            return false;
        }
        if (j.tx().feeType() == TransactionTypes.FEE_IN_ENERGY) {
            AccountRecord.setEnergy(j.source(), AccountRecord.energy(j.source()) - 1);
        }
        return true;
    }

    /**
     * Refuses a transaction that ran to its end if the block could now end in a node fault. Credits only grow, so a block
     * of transactions that each pass this cannot.
     */
    boolean overdrawsNobody(Judgement j) {
        Spending spending = j.spending();
        for (int i = 0; i < spending.assetCount(); i++) {
            if (spending.isDebited(i) && !isCovered(j, j.tx().source(), spending.asset(i))) {
                return false;
            }
        }
        return j.ownFee() == j.tx().fee() || isCovered(j, j.payerAddress(), Ledger.TOS);
    }

    private boolean isCovered(Judgement j, Bytes32 address, Bytes32 asset) {
        Row balance = ledger.balance(address, asset);
        long funds = AccountRecord.balance(balance) + balance.credit();
        long owed = Figures.out(figures.found(address, asset));
        return !above(owed, funds)
                || j.outcome()
                        .about(address)
                        .reject(
                                Verdict.INSUFFICIENT_FUNDS,
                                "the node would charge {subject} {} in this block, and it holds {}",
                                owed,
                                funds);
    }

    /** Tells the witness what a failed transaction was charged and did not deliver. */
    void reportLosses(Judgement j) {
        if (!charged) {
            return;
        }
        Spending spending = j.spending();
        for (int i = 0; i < spending.assetCount(); i++) {
            long lost = spending.debit(i) - delivered(j, spending.asset(i));
            if (lost != 0) {
                witness.lost(j.tx().source(), spending.asset(i), lost);
            }
        }
        if (j.ownFee() != j.tx().fee()) {
            witness.lost(j.payerAddress(), Ledger.TOS, j.tx().fee());
        }
    }

    private long delivered(Judgement j, Bytes32 asset) {
        long sum = 0;
        if (j.tx().type() == TransactionTypes.TRANSFERS) {
            entry.wrap(j.tx());
            for (int i = 0; i < j.creditsMade() && entry.next(); i++) {
                sum += entry.asset().equals(asset) ? entry.amount() : 0;
            }
        }
        return sum;
    }
}
