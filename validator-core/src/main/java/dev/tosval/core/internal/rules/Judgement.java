package dev.tosval.core.internal.rules;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.TransactionView;
import org.jspecify.annotations.Nullable;

/** What the rules know of the transaction in hand. Each field is set by the step named, for the steps after it. */
public final class Judgement {
    private final Ledger ledger;
    private final Spending spending = new Spending();

    // Set when the block begins.
    long topoheight;
    int chainId;
    Purpose purpose = Purpose.APPLY;

    // Set when the transaction begins.
    TransactionView tx = new TransactionView();
    Outcome outcome = new Outcome();

    // Set by SOURCE.
    Row source;

    @Nullable
    Row agent;

    Row payer;
    final MutableBytes32 payerAddress = new MutableBytes32();
    long ownFee;

    Judgement(Ledger ledger) {
        this.ledger = ledger;
        source = ledger.account(Bytes32.ZERO);
        payer = source;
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
        return ledger.credit(address, asset, amount)
                || outcome.about(address)
                        .reject(Verdict.OVERFLOW, "crediting {} would overflow the balance of {subject}", amount);
    }
}
