package dev.tosval.core.internal.rules;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.proof.Proofs;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import org.jspecify.annotations.Nullable;

/** What the rules know of the transaction in hand. Each field is set by the step named, for the steps after it. */
public final class Judgement {
    final Settlement settlement;
    private final Spending spending = new Spending();

    // Set when the block begins.
    long topoheight;
    int chainId;
    Purpose purpose = Purpose.APPLY;

    // Set when the transaction begins.
    TransactionView tx = new TransactionView();
    Outcome outcome = new Outcome();
    Proofs proofs;
    private int creditsMade;

    /** The state that the checks see. */
    Ledger checked;

    // Set when the transaction begins, and again if it is executed on another state than it was checked against.
    private Ledger ledger;

    /** Session keys that expire after this count as live. */
    long keysLiveAfter;

    /** The topoheight that a new key must outlast, and at which freezes count as unlocked. */
    long changesAt;

    // Set by SOURCE.
    Row source;

    @Nullable
    Row agent;

    private final MutableBytes32 pool = new MutableBytes32();
    final MutableBytes32 payerAddress = new MutableBytes32();
    long ownFee;

    Judgement(Settlement settlement, Proofs proofs) {
        this.settlement = settlement;
        this.proofs = proofs;
        ledger = settlement.ledger();
        checked = ledger;
        source = ledger.account(Bytes32.ZERO);
    }

    void begin(TransactionView transaction, Proofs itsProofs, Outcome itsOutcome) {
        tx = transaction;
        proofs = itsProofs;
        creditsMade = 0;
        reportTo(itsOutcome);
    }

    /** Starts an outcome, which takes the rejections from now on. */
    public void reportTo(Outcome next) {
        outcome = next;
        outcome.start(tx);
    }

    /** Has the checks see this state, and judge the payload's change as if made at this topoheight. */
    public void checkAgainst(Ledger state, long changeTopoheight) {
        checked = state;
        ledger = state;
        keysLiveAfter = tip();
        changesAt = changeTopoheight;
    }

    /** Moves on from the checks to another state, in which everything is held against H. */
    public void executeOn(Ledger state) {
        ledger = state;
        keysLiveAfter = topoheight;
        changesAt = topoheight;
        findSource();
    }

    boolean findSource() {
        source = ledger.account(tx.source());
        boolean isAgent = source.exists() && AccountRecord.has(source, AccountRecord.AGENT_PART);
        agent = isAgent ? ledger.agent(tx.source()) : null;
        return source.exists();
    }

    /** Returns the pool that may pay the fee, or null if there is no fee, or no pool but the source itself. */
    public @Nullable Bytes32 pool() {
        Bytes32 address = agent == null || tx.fee() == 0 ? null : AgentRecord.energyPool(agent, pool);
        return tx.source().equals(address) ? null : address;
    }

    public void paidBy(Bytes32 payer) {
        payerAddress.set(payer);
        ownFee = payer.equals(tx.source()) ? tx.fee() : 0;
    }

    public boolean hasEnergyIfNeeded() {
        return tx.feeType() != TransactionTypes.FEE_IN_ENERGY
                || AccountRecord.energy(source) != 0
                || outcome.reject(Verdict.INSUFFICIENT_ENERGY, "the source pays with energy and has none");
    }

    public Ledger ledger() {
        return ledger;
    }

    /** Returns H, the topoheight of the block in progress. */
    public long topoheight() {
        return topoheight;
    }

    /** Returns V = H - 1, which references and key expiry are held against. */
    public long tip() {
        return topoheight - 1;
    }

    public int chainId() {
        return chainId;
    }

    public Purpose purpose() {
        return purpose;
    }

    public TransactionView tx() {
        return tx;
    }

    /** Returns the outcome so far, which names the signer from SIGNER on. */
    public Outcome outcome() {
        return outcome;
    }

    /** Returns the source's {@link AccountRecord}. */
    public Row source() {
        return source;
    }

    /** Returns the source's {@link AgentRecord}, or null if it had none before this transaction. */
    public @Nullable Row agent() {
        return agent;
    }

    public Bytes32 payerAddress() {
        return payerAddress;
    }

    /** Returns the fee if the source pays it, and 0 if a pool does. */
    public long ownFee() {
        return ownFee;
    }

    /** Returns the targets and items, complete from SIGNER on. */
    public Spending spending() {
        return spending;
    }

    /** Credits an account at the block's end, or rejects the transaction with Overflow. */
    public boolean credit(Bytes32 address, Bytes32 asset, long amount) {
        if (!ledger.credit(address, asset, amount)) {
            ledger.credit(address, asset, 0); // where a failure is not undone, the balance counts as credited
            return outcome.about(address)
                    .reject(Verdict.OVERFLOW, "crediting {} would overflow the balance of {subject}", amount);
        }
        creditsMade++;
        return true;
    }

    /** Returns how many calls of {@link #credit} have succeeded. */
    public int creditsMade() {
        return creditsMade;
    }
}
