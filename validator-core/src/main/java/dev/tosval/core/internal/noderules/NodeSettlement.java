package dev.tosval.core.internal.noderules;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.below;

import dev.tosval.core.block.BlockFault;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.noderules.Figure.Pass;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.rules.FreezeRecords;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.rules.PayloadRules;
import dev.tosval.core.internal.rules.Settlement;
import dev.tosval.core.internal.rules.Spending;
import dev.tosval.core.internal.wire.TransactionView;
import org.jspecify.annotations.Nullable;

/**
 * The node rules. The node verifies a whole block on one copy of the state and then executes it on another. Neither pass
 * sees what the other does, so here they take turns: the guards are the verification of one transaction, and {@link
 * #execute} ends that and runs its {@link Execution}.
 */
public final class NodeSettlement implements Settlement {
    /** The most bytes that the node lets a block take, header and transactions together. */
    public static final int MAX_BLOCK_SIZE = 1_310_720;

    private final Ledger ledger;
    private final Witness witness;
    private final VerificationLedger verified;
    private final Figures figures;
    private final Execution execution;
    private final Faults faults;
    private final BlockEnd blockEnd;
    private boolean poolHasNoEntry;

    public NodeSettlement(Ledger ledger, Witness witness) {
        this.ledger = ledger;
        this.witness = witness;
        verified = new VerificationLedger(ledger);
        faults = new Faults(witness);
        figures = new Figures(Pass.VERIFICATION, verified.copies(), ledger, witness);
        Figures executed = new Figures(Pass.EXECUTION, verified.copies(), ledger, witness);
        execution = new Execution(ledger, executed, witness);
        blockEnd = new BlockEnd(ledger, verified.copies(), executed, faults, witness);
    }

    @Override
    public void forgetBlock() {
        verified.clear();
        faults.clear();
    }

    @Override
    public void beginTransaction(Judgement j) {
        ledger.overlay().beginTransaction();
        verified.copies().beginTransaction();
        if (j.tx().isDecoded()) {
            verified.prepareFor(j.tx());
        }
        j.checkAgainst(verified, j.tip());
        poolHasNoEntry = false;
        witness.transactionBegins();
    }

    @Override
    public boolean poolPays(Judgement j, Bytes32 pool) {
        Row figure = figure(j, pool, Ledger.TOS);
        poolHasNoEntry = figure == null;
        return figure == null || !below(Figures.left(figure), j.tx().fee());
    }

    @Override
    public boolean knowsPayer(Judgement j) {
        return !poolHasNoEntry || rejectPoolWithoutEntry(j, j.payerAddress());
    }

    @Override
    public boolean coversOwnFee(Judgement j) {
        return knowsPayer(j) && (j.ownFee() == 0 || covers(j, Ledger.TOS, j.ownFee()));
    }

    @Override
    public boolean coversDebits(Judgement j) {
        Spending spending = j.spending();
        for (int i = 0; i < spending.assetCount(); i++) {
            if (spending.isDebited(i) && !covers(j, spending.asset(i), spending.debit(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean covers(Judgement j, Bytes32 asset, long amount) {
        Row figure = figure(j, j.tx().source(), asset);
        if (figure == null) {
            return rejectNoEntry(j, asset);
        }
        return !below(Figures.left(figure), amount)
                || j.outcome()
                        .aboutAsset(asset)
                        .reject(
                                Verdict.INSUFFICIENT_FUNDS,
                                "the source's figure is {} units of {subject}; this needs {}",
                                Figures.left(figure),
                                amount);
    }

    /** Verification does not look at energy. */
    @Override
    public boolean hasEnergyIfNeeded(Judgement j) {
        return true;
    }

    @Override
    public boolean execute(Judgement j, PayloadRules payload) {
        lowerFigures(j);
        payload.applyVerified(j);
        boolean done = runExecution(j, payload);
        if (j.purpose().mayRefuse()) {
            return done && execution.overdrawsNobody(j);
        }
        if (done || payload.standsIfFailed(j)) {
            faults.include(j.tx());
            failIfNot(done, j);
        }
        return done;
    }

    /** Executes a ledger's transaction, which nothing can drop, once {@link #lowerFigures} has run. */
    boolean executeListed(Judgement j, PayloadRules payload) {
        boolean done = runExecution(j, payload);
        failIfNot(done, j);
        return done;
    }

    private boolean runExecution(Judgement j, PayloadRules payload) {
        boolean done = execution.run(j, payload);
        if (!execution.usedNonce()) {
            verified.separate(j.tx().source());
        }
        verified.useNonce(j.tx());
        return done;
    }

    /** Uses the nonce of a ledger's transaction that we cannot execute. */
    void skipListed(TransactionView tx) {
        AccountRecord.setNonce(ledger.account(tx.source()), tx.nonce() + 1);
        verified.useNonce(tx);
    }

    /** Returns whether the execution of the last transaction came as far as its nonce. */
    boolean usedNonce() {
        return execution.usedNonce();
    }

    private void failIfNot(boolean done, Judgement j) {
        if (!done) {
            j.outcome().failInExecution();
            execution.reportLosses(j);
        }
    }

    /** Leaves the figures as the verification of later transactions is to see them. */
    void lowerFigures(Judgement j) {
        Spending spending = j.spending();
        for (int i = 0; i < spending.assetCount(); i++) {
            if (spending.isDebited(i)) {
                lower(figure(j, j.tx().source(), spending.asset(i)), spending.debit(i));
            }
        }
        if (j.ownFee() != j.tx().fee()) {
            lower(figure(j, j.payerAddress(), Ledger.TOS), j.tx().fee());
        }
    }

    @Override
    public boolean mayUnfreezeDelegated(Judgement j, long amount) {
        long frozen = AccountRecord.frozen(j.source());
        return !above(amount, frozen)
                || j.outcome()
                        .reject(Verdict.INSUFFICIENT_FROZEN, "{} is frozen in all; this unfreezes {}", frozen, amount);
    }

    /** The node removes the records that it empties, and then finds the one that gave a part by its old index. */
    @Override
    public boolean drawUnfreeze(Judgement j, FreezeRecords records, long amount) {
        FreezeRecords.Part part = records.removeEmptied(amount).part();
        if (part == null) {
            return true;
        }
        if (part.indexBefore() < records.size()) {
            records.lower(part.indexBefore(), part);
            if (part.indexBefore() != part.index()) {
                witness.recordLowered(j.tx().source(), part.amount());
            }
            return true;
        }
        if (j.purpose().mayRefuse()) {
            return j.outcome()
                    .reject(
                            Verdict.INVALID_UNFREEZE,
                            "the node would lower a freeze record that is not there; name one record at a time");
        }
        faults.nodeFault(
                j.tx().source(),
                "an unfreeze of the account " + j.tx().source() + " would lower freeze record " + part.indexBefore()
                        + ", and only " + records.size() + " are left");
        return true;
    }

    @Override
    public void undoTransaction() {
        ledger.overlay().undoTransaction();
        verified.copies().undoTransaction();
    }

    @Override
    public void settleBalances(long topoheight) {
        blockEnd.settle(topoheight);
    }

    @Override
    public void createAccount(Bytes32 address) {
        blockEnd.createAccount(address);
    }

    @Override
    public @Nullable BlockFault fault() {
        return faults.first();
    }

    @Override
    public Ledger ledger() {
        return ledger;
    }

    private @Nullable Row figure(Judgement j, Bytes32 address, Bytes32 asset) {
        return figures.find(address, asset, j.tx().referenceTopoheight());
    }

    /** Only a ledger's transaction comes this far without its figures. */
    private static void lower(@Nullable Row figure, long amount) {
        if (figure != null) {
            Figures.lower(figure, amount);
        }
    }

    static boolean rejectNoEntry(Judgement j, Bytes32 asset) {
        return j.outcome()
                .aboutAsset(asset)
                .reject(Verdict.INSUFFICIENT_FUNDS, "the source has never held the asset {subject}");
    }

    static boolean rejectPoolWithoutEntry(Judgement j, Bytes32 pool) {
        return j.outcome().about(pool).reject(Verdict.INSUFFICIENT_FUNDS, "the pool {subject} has never held TOS");
    }
}
