package dev.tosval.core.internal.trust;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.below;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.crypto.ScalarKernel;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.trust.records.FeedbackRecords;
import dev.tosval.core.internal.trust.wire.SignedAuthorization;
import dev.tosval.core.trust.state.FeedbackAuthorization;
import dev.tosval.core.trust.state.Identity;
import java.util.HexFormat;
import java.util.OptionalLong;

/** Whether a feedback authorization holds. The signature, which costs most, comes last. One thread owns an instance. */
final class AuthorizationRules {
    private static final Verdict INVALID = Verdict.INVALID_FEEDBACK_AUTHORIZATION;
    private static final Verdict EXPIRED = Verdict.FEEDBACK_AUTHORIZATION_EXPIRED;

    private final ScalarKernel kernel = new ScalarKernel();

    boolean holds(SignedAuthorization authorization, Identity identity, Judgement j) {
        FeedbackAuthorization terms = authorization.terms();
        return isForThis(terms, identity, j)
                && isNotUsedUp(terms, j)
                && hasMandate(terms, identity, j.outcome())
                && keyActsAlone(terms.signer(), j)
                && isSigned(authorization, j.outcome());
    }

    private static boolean isForThis(FeedbackAuthorization terms, Identity identity, Judgement j) {
        Outcome outcome = j.outcome();
        if (terms.agent() != identity.number()) {
            return outcome.reject(
                    INVALID, "the authorization is for identity {}, not {}", terms.agent(), identity.number());
        }
        if (!terms.client().equals(j.tx().source())) {
            return outcome.about(terms.client()).reject(INVALID, "the authorization is for the client {subject}");
        }
        if (terms.chainId() != j.chainId()) {
            return outcome.reject(INVALID, "the authorization is for chain {}, not {}", terms.chainId(), j.chainId());
        }
        return terms.registry().equals(SignedAuthorization.REGISTRY)
                || outcome.about(terms.registry())
                        .reject(INVALID, "the authorization is for another registry, {subject}");
    }

    private static boolean isNotUsedUp(FeedbackAuthorization terms, Judgement j) {
        if (!below(j.topoheight(), terms.expiryTopoheight())) {
            return j.outcome()
                    .reject(
                            EXPIRED,
                            "the authorization expired at topoheight {}; this is {}",
                            terms.expiryTopoheight(),
                            j.topoheight());
        }
        long lastIndex = new FeedbackRecords(j.ledger()).lastIndex(terms.agent(), terms.client());
        return above(terms.indexLimit(), lastIndex)
                || j.outcome()
                        .reject(
                                EXPIRED,
                                "the authorization covers feedback up to index {}; this would be {}",
                                terms.indexLimit(),
                                lastIndex + 1);
    }

    private static boolean hasMandate(FeedbackAuthorization terms, Identity identity, Outcome outcome) {
        OptionalLong mandate = identity.mandateOf(terms.signer());
        if (mandate.isEmpty()) {
            return outcome.about(terms.signer())
                    .reject(
                            Verdict.FEEDBACK_AUTHORIZATION_VOID,
                            "the signer {subject} is neither owner nor operator now");
        }
        return mandate.getAsLong() == terms.mandate()
                || outcome.reject(
                        Verdict.FEEDBACK_AUTHORIZATION_VOID,
                        "the authorization names mandate {}; its signer now holds mandate {}",
                        terms.mandate(),
                        mandate.getAsLong());
    }

    /** One signature must not do what a freeze or a multisig keeps that key from doing in a transaction. */
    private static boolean keyActsAlone(Bytes32 signer, Judgement j) {
        Row agent = j.ledger().agent(signer);
        if (agent.exists() && AgentRecord.isFrozen(agent)) {
            return j.outcome().about(signer).reject(INVALID, "the account of the signer {subject} is frozen");
        }
        return !j.ledger().multisig(signer).exists()
                || j.outcome()
                        .about(signer)
                        .reject(INVALID, "the signer {subject} has a multisig, so an operator must sign");
    }

    private boolean isSigned(SignedAuthorization authorization, Outcome outcome) {
        Bytes32 signer = authorization.terms().signer();
        byte[] message = SignedAuthorization.message(authorization.terms());
        byte[] signature = HexFormat.of().parseHex(authorization.signature());
        return kernel.verify(signer, message, 0, message.length, signature, 0) == KeyCheck.VALID
                || outcome.about(signer).reject(INVALID, "the authorization's signature is not that of {subject}");
    }
}
