package dev.tosval.core.internal.rules;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.MultisigPayload;

/** MultiSig: sets or deletes an account's configuration. */
final class MultisigRules implements PayloadRules {
    private final MutableBytes32 participant = new MutableBytes32();

    @Override
    public boolean check(Judgement j) {
        int threshold = MultisigPayload.threshold(j.tx);
        int count = MultisigPayload.participantCount(j.tx);
        if (threshold > count) {
            return j.outcome.reject(
                    Verdict.MULTISIG_THRESHOLD, "the threshold is {}, with {} participants", threshold, count);
        }
        for (int id = 0; id < count; id++) {
            if (MultisigPayload.participant(j.tx, id, participant).equals(j.tx.source())) {
                return j.outcome.reject(Verdict.MULTISIG_PARTICIPANTS, "participant {} is the source itself", id);
            }
        }
        return threshold > 0
                || AccountRecord.has(j.source, AccountRecord.MULTISIG_PART)
                || j.outcome.reject(Verdict.MULTISIG_NOT_CONFIGURED, "the account has no multisig to delete");
    }

    @Override
    public void listSpending(Judgement j, Spending spending) {}

    @Override
    public void applyVerified(Judgement j) {
        apply(j);
    }

    @Override
    public boolean apply(Judgement j) {
        Row multisig = j.ledger().multisig(j.tx.source());
        boolean configured = MultisigPayload.threshold(j.tx) > 0;
        if (configured) {
            multisig.set(j.tx.bytes(), j.tx.payloadOffset(), j.tx.payloadLength());
        } else {
            multisig.delete();
        }
        AccountRecord.setHas(j.source, AccountRecord.MULTISIG_PART, configured);
        return true;
    }
}
