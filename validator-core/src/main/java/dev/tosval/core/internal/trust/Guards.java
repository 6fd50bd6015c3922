package dev.tosval.core.internal.trust;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.trust.state.Document;
import dev.tosval.core.trust.state.Identity;

/** The checks that more than one registry makes. Each returns false after it has put the rejection in the outcome. */
final class Guards {
    static final Verdict INVALID = Verdict.TRUST_INVALID_PARAMETER;

    private static final int MAX_SCORE = 100;

    private Guards() {}

    static boolean isManager(Identity identity, Judgement j) {
        return identity.mandateOf(j.tx().source()).isPresent()
                || j.outcome()
                        .reject(
                                Verdict.TRUST_UNAUTHORIZED,
                                "the source is neither owner nor operator of identity {}",
                                identity.number());
    }

    static boolean isOutsider(Bytes32 assessor, Identity identity, Judgement j) {
        return !identity.isInsider(assessor)
                || j.outcome()
                        .about(assessor)
                        .reject(
                                Verdict.SELF_ASSESSMENT,
                                "{subject} is the owner, an operator or the account of identity {}",
                                identity.number());
    }

    static boolean isScore(int score, Judgement j) {
        return score <= MAX_SCORE || j.outcome().reject(INVALID, "the score is {}; it must be 0 to 100", score);
    }

    static boolean isNotZero(Bytes32 key, String role, Judgement j) {
        return !key.isZero()
                || j.outcome().about(role).reject(INVALID, "{subject} is the zero key, for which anyone can sign");
    }

    static boolean isGiven(Document document, Judgement j) {
        return !document.equals(Document.NONE) || j.outcome().reject(INVALID, "neither a URI nor a hash is given");
    }
}
