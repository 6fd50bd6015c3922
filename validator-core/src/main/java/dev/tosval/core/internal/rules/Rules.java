package dev.tosval.core.internal.rules;

import dev.tosval.core.block.BlockFault;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.ledger.GlobalsRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.proof.DirectProofs;
import dev.tosval.core.internal.proof.Proofs;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Judges transactions one after another against a ledger, and applies those it accepts. {@link #passesChecks} is the
 * order of the checks: the first that fails gives the verdict. One thread owns an instance.
 */
public class Rules {
    private final Settlement settlement;
    private final Ledger ledger;
    private final Judgement j;
    private final Guards guards;
    private final PayloadRules[] byType = new PayloadRules[256];
    private final List<PayloadRules> extensions = new ArrayList<>();
    private final CiphertextInbox ciphertexts = new CiphertextInbox();
    private final DirectProofs directProofs = new DirectProofs();
    private final @Nullable Supervisor supervisor;

    public Rules(Settlement settlement, List<RuleSet> ruleSets, HostHandler handler, @Nullable Supervisor supervisor) {
        this.settlement = settlement;
        this.supervisor = supervisor;
        ledger = settlement.ledger();
        j = new Judgement(settlement, directProofs);
        guards = new Guards(j, byType);
        HostExecution host = new HostExecution(handler, ledger);
        byType[TransactionTypes.TRANSFERS] = new TransferRules();
        byType[TransactionTypes.BURN] = new BurnRules();
        byType[TransactionTypes.MULTISIG] = new MultisigRules();
        byType[TransactionTypes.ENERGY] = new EnergyRules();
        byType[TransactionTypes.REGISTER_NAME] = new NameRules();
        byType[TransactionTypes.AGENT_ACCOUNT] = new AgentRules();
        assign(new PrivacyRules(host, ciphertexts), TransactionTypes::isPrivacy);
        assign(new ContractRules(host), TransactionTypes::isContract);
        for (RuleSet ruleSet : ruleSets) {
            extensions.add(ruleSet.newRules());
            assign(extensions.getLast(), ruleSet::hasType);
        }
    }

    private void assign(PayloadRules rules, IntPredicate types) {
        for (int type = 0; type < byType.length; type++) {
            if (types.test(type)) {
                byType[type] = rules;
            }
        }
    }

    /** Forgets what is kept of a block outside the overlay. Whoever ends or drops a block calls it before the next. */
    public void forgetBlock() {
        settlement.forgetBlock();
        ciphertexts.clear();
    }

    /** Says which block the next transactions are of. It may be called again within that block. */
    public final void beginBlock(long topoheight, Purpose purpose) {
        j.topoheight = topoheight;
        j.purpose = purpose;
        j.chainId = GlobalsRecord.chainId(ledger.globals());
    }

    /** Judges as below, with room for any size, and checks proofs on the spot. */
    public final boolean judge(TransactionView tx, Signatures signatures, Outcome outcome) {
        return judge(tx, signatures, directProofs.of(tx), outcome, Integer.MAX_VALUE);
    }

    /**
     * Fills the outcome, and returns whether the transaction was accepted. A valid one that is larger than {@code room} is
     * turned away. The view must be hashed.
     */
    public boolean judge(TransactionView tx, Signatures signatures, Proofs proofs, Outcome outcome, int room) {
        begin(tx, proofs, outcome);
        boolean accepted = passesChecks(tx, signatures)
                && passes(Step.SCREENING, guards.fits(room) && (supervisor == null || supervisor.permits(j)))
                && passes(Step.EXECUTION, settlement.execute(j, guards.payload()));
        if (accepted) {
            outcome.paidBy(j.payerAddress);
        } else if (!outcome.failedInExecution()) {
            undoTransaction();
        }
        if (supervisor != null) {
            supervisor.judged(j);
        }
        return accepted;
    }

    private boolean passesChecks(TransactionView tx, Signatures signatures) {
        return passes(Step.DECODING, guards.decodes())
                && passes(Step.SIZE, guards.isWithinSizeLimit())
                && passes(Step.SOURCE, guards.findSourceAndPayer())
                && passes(Step.FEE_TYPE, guards.feeTypeSuits())
                && passes(Step.CONTRACTS_ENABLED, guards.chainAllowsType())
                && passes(Step.MINIMUM_FEE, guards.offersMinimumFee())
                && passes(Step.REFERENCE, guards.referenceIsPast())
                && passes(Step.NONCE, guards.nonceIsNext())
                && passes(Step.FEE_BALANCE, !TransactionTypes.isExtension(tx.type()) || settlement.coversOwnFee(j))
                && passes(Step.PAYLOAD, guards.checkPayload())
                && passes(Step.CHAIN_ID, guards.isForThisChain())
                && passes(Step.SIGNER, guards.findSigner(signatures))
                && passes(Step.NOT_FROZEN, guards.isNotFrozen())
                && passes(Step.ROLE, guards.roleMaySend())
                && passes(Step.SESSION_SCOPE, guards.scopeCanBeCounted() && guards.scopeKnowsPayer())
                && passes(Step.SESSION_SCOPE, guards.isWithinScope())
                && passes(Step.MULTISIG, guards.isCosigned(signatures))
                && passes(Step.AGENT_PAYLOAD, guards.payload().checkSigned(j))
                && passes(Step.DEBIT_TOTAL, guards.debitsFit())
                && passes(Step.FEE_BALANCE, settlement.coversOwnFee(j))
                && passes(Step.FUNDS, settlement.coversDebits(j))
                && passes(Step.ENERGY, settlement.hasEnergyIfNeeded(j))
                && passes(Step.PROOFS, guards.payload().checkProofs(j));
    }

    /** Takes back the transaction that was judged last. */
    public final void undoTransaction() {
        settlement.undoTransaction();
        ciphertexts.undoTransaction();
    }

    /** Gives the rule sets their turn at the end of the block. */
    public final void endBlock() {
        for (int i = 0; i < extensions.size(); i++) {
            ledger.overlay().beginTransaction();
            extensions.get(i).endBlock(ledger, j.topoheight);
        }
    }

    /**
     * Brings the balances, encrypted ones too, to what they are after the block. It writes to the overlay alone, so whoever
     * undoes that may judge more of the block.
     */
    public final void settleBalances() {
        settlement.settleBalances(j.topoheight);
        ciphertexts.settle(settlement);
    }

    /** Returns why the block as a whole is refused, once judging or settling has found that it is. */
    public final @Nullable BlockFault fault() {
        return settlement.fault();
    }

    /** Hears what became of the block, and tells the supervisor. */
    public final void blockClosed(boolean committed) {
        if (!committed) {
            forgetBlock();
        }
        if (supervisor != null) {
            supervisor.blockClosed(j.topoheight, committed);
        }
    }

    protected final Judgement begin(TransactionView tx, Proofs proofs, Outcome outcome) {
        j.begin(tx, proofs, outcome);
        settlement.beginTransaction(j);
        ciphertexts.beginTransaction();
        return j;
    }

    protected final Guards guards() {
        return guards;
    }

    protected final boolean passes(Step step, boolean passed) {
        if (!passed) {
            j.outcome.failedAt(step);
        }
        return passed;
    }
}
