package dev.tosval.core.internal.rules;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.internal.ledger.CiphertextRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.proof.Ciphertext;
import dev.tosval.core.internal.proof.ProofCheck;
import dev.tosval.core.internal.proof.ProofFault;
import dev.tosval.core.internal.wire.PrivacySection;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransferEntries;
import org.jspecify.annotations.Nullable;

/**
 * Shield, Uno and Unshield. A host's handler is asked first, and it expects the fee and the debits to be taken. So where
 * there is one, our proofs wait until it has declined.
 */
final class PrivacyRules implements PayloadRules {
    private final TransferRules entries = new TransferRules();
    private final TransferEntries entry = new TransferEntries();
    private final HostExecution host;
    private final CiphertextInbox inbox;

    private boolean hostWasAsked;
    private boolean debitIsDue;
    private Ciphertext old = Ciphertext.ZERO;

    /** Set once the proofs hold. */
    private @Nullable ProofCheck proven;

    PrivacyRules(HostExecution host, CiphertextInbox inbox) {
        this.host = host;
        this.inbox = inbox;
    }

    @Override
    public boolean check(Judgement j) {
        hostWasAsked = false;
        debitIsDue = false;
        proven = null;
        return entries.check(j);
    }

    @Override
    public void listSpending(Judgement j, Spending spending) {
        entries.listSpending(j, spending);
    }

    @Override
    public boolean checkProofs(Judgement j) {
        return host.isPresent() || prove(j);
    }

    @Override
    public void debitExecuted(Judgement j) {
        debitIsDue = true;
        debitIfDue(j);
    }

    @Override
    public boolean apply(Judgement j) {
        if (host.isPresent() && !(hostDeclines(j) && prove(j))) {
            return j.outcome.isAccepted();
        }
        return j.tx.type() == TransactionTypes.UNSHIELD_TRANSFERS ? creditTos(j) : creditCiphertexts(j);
    }

    @Override
    public boolean standsIfFailed(Judgement j) {
        return proven != null || (!hostWasAsked && hostDeclines(j) && prove(j));
    }

    private boolean hostDeclines(Judgement j) {
        hostWasAsked = true;
        return host.declines(j);
    }

    private boolean prove(Judgement j) {
        if (spends(j) && !hasRightCommitments(j)) {
            return false;
        }
        Row source = j.checked.ciphertext(j.tx.source());
        old = CiphertextRecord.ciphertext(source);
        ProofCheck check = j.proofs.check(old);
        ProofFault fault = check.fault();
        if (fault != null) {
            return j.outcome
                    .about(fault.sentence())
                    .reject(fault.isFormat() ? Verdict.INVALID_FORMAT : Verdict.PROOF, "{subject}");
        }
        if (spends(j)) {
            CiphertextRecord.write(source, check.remainder().toArray());
        }
        proven = check;
        debitIfDue(j);
        return true;
    }

    private static boolean spends(Judgement j) {
        return j.tx.type() != TransactionTypes.SHIELD_TRANSFERS;
    }

    private boolean hasRightCommitments(Judgement j) {
        entry.wrap(j.tx);
        for (int index = 0; entry.next(); index++) {
            if (!entry.asset().equals(Ledger.UNO)) {
                return j.outcome
                        .aboutAsset(entry.asset())
                        .reject(Verdict.COMMITMENTS, "entry {} sends {subject}, which is not UNO", index);
            }
        }
        int count = PrivacySection.commitmentCount(j.tx);
        int forUno = PrivacySection.commitmentsFor(j.tx, Ledger.UNO);
        int forTos = PrivacySection.commitmentsFor(j.tx, Ledger.TOS);
        return (forUno == 1 && forTos <= 1 && count == forUno + forTos)
                || j.outcome.reject(
                        Verdict.COMMITMENTS,
                        "of {} source commitments {} are for UNO and {} for TOS; there must be one for UNO, and"
                                + " at most one more, for TOS",
                        count,
                        forUno,
                        forTos);
    }

    /** The executed ciphertext is not the one that was checked if an earlier spend failed before its debit. */
    private void debitIfDue(Judgement j) {
        if (debitIsDue && proven != null && spends(j)) {
            Row source = j.ledger().ciphertext(j.tx.source());
            Ciphertext current = CiphertextRecord.ciphertext(source);
            Ciphertext rest = current.equals(old) ? proven.remainder() : current.minus(old.minus(proven.remainder()));
            CiphertextRecord.write(source, rest.toArray());
        }
    }

    private boolean creditTos(Judgement j) {
        for (entry.wrap(j.tx); entry.next(); ) {
            if (!j.credit(entry.destination(), Ledger.TOS, entry.amount())) {
                return false;
            }
        }
        return true;
    }

    private boolean creditCiphertexts(Judgement j) {
        // Only a ledger's transaction runs without good proofs, and what it then pays is not known.
        if (proven != null) {
            entry.wrap(j.tx);
            for (int index = 0; entry.next(); index++) {
                inbox.credit(entry.destination(), proven.receipts().get(index));
            }
        }
        return true;
    }
}
