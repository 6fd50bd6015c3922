package dev.tosval.core.internal.trust;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.rules.PayloadRules;
import dev.tosval.core.internal.rules.Spending;
import dev.tosval.core.internal.trust.records.IdentityRecords;
import dev.tosval.core.internal.trust.wire.FeedbackOperation;
import dev.tosval.core.internal.trust.wire.IdentityOperation;
import dev.tosval.core.internal.trust.wire.TrustOperation;
import dev.tosval.core.internal.trust.wire.TrustOperation.OnAgent;
import dev.tosval.core.internal.trust.wire.TrustOperation.Register;
import dev.tosval.core.internal.trust.wire.ValidationOperation;
import dev.tosval.core.internal.trust.wire.ValidationOperation.RequestValidation;
import dev.tosval.core.trust.state.Identity;

/** Finds a trust payload's identity, and hands the payload to the rules of its registry once the signer is known. */
final class TrustRules implements PayloadRules {
    private final FeedbackRules feedbackRules = new FeedbackRules();

    @Override
    public boolean check(Judgement j) {
        if (j.tx().source().isZero()) {
            return j.outcome()
                    .reject(Verdict.TRUST_UNAUTHORIZED, "anyone can sign for the zero key, so it has no standing");
        }
        return !(TrustOperation.of(j.tx()) instanceof OnAgent operation)
                || new IdentityRecords(j.ledger()).find(operation.agent()).isPresent()
                || j.outcome().reject(Verdict.IDENTITY_NOT_FOUND, "there is no identity {}", operation.agent());
    }

    /** Nothing is spent. The target is the other party, so that a key which may pay an agent may also rate it. */
    @Override
    public void listSpending(Judgement j, Spending spending) {
        switch (TrustOperation.of(j.tx())) {
            case Register _, IdentityOperation _ -> {}
            case RequestValidation request -> spending.addTarget(request.validator());
            case OnAgent operation -> {
                Identity identity = identityOf(operation, j);
                spending.addTarget(identity.account().orElse(identity.owner()));
            }
        }
    }

    @Override
    public boolean checkSigned(Judgement j) {
        return switch (TrustOperation.of(j.tx())) {
            case Register register -> IdentityRules.allows(register, j);
            case IdentityOperation operation -> IdentityRules.allows(operation, identityOf(operation, j), j);
            case FeedbackOperation operation -> feedbackRules.allows(operation, identityOf(operation, j), j);
            case ValidationOperation operation -> ValidationRules.allows(operation, identityOf(operation, j), j);
        };
    }

    @Override
    public boolean apply(Judgement j) {
        IdentityRecords identities = new IdentityRecords(j.ledger());
        switch (TrustOperation.of(j.tx())) {
            case Register register ->
                identities.put(IdentityChange.registered(register, identities.count() + 1, j.tx()));
            case IdentityOperation operation ->
                identities.put(new IdentityChange(identityOf(operation, j)).after(operation, j.tx().source()));
            case FeedbackOperation operation -> FeedbackRules.apply(operation, j);
            case ValidationOperation operation -> ValidationRules.apply(operation, j);
        }
        return true;
    }

    private static Identity identityOf(OnAgent operation, Judgement j) {
        return new IdentityRecords(j.ledger()).find(operation.agent()).orElseThrow();
    }
}
