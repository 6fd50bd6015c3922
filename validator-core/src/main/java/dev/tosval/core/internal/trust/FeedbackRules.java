package dev.tosval.core.internal.trust;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.trust.records.FeedbackRecords;
import dev.tosval.core.internal.trust.wire.FeedbackOperation;
import dev.tosval.core.internal.trust.wire.FeedbackOperation.AppendResponse;
import dev.tosval.core.internal.trust.wire.FeedbackOperation.GiveFeedback;
import dev.tosval.core.internal.trust.wire.FeedbackOperation.RevokeFeedback;
import dev.tosval.core.trust.state.Feedback;
import dev.tosval.core.trust.state.Identity;
import dev.tosval.core.trust.state.Summary;

/** The reputation registry. One thread owns an instance. */
final class FeedbackRules {
    private final AuthorizationRules authorizations = new AuthorizationRules();

    boolean allows(FeedbackOperation operation, Identity identity, Judgement j) {
        Bytes32 source = j.tx().source();
        return switch (operation) {
            case GiveFeedback give ->
                Guards.isScore(give.score(), j)
                        && Guards.isOutsider(source, identity, j)
                        && authorizations.holds(give.authorization(), identity, j);
            case RevokeFeedback revoke ->
                exists(revoke.agent(), source, revoke.index(), j)
                        && (!entry(revoke.agent(), source, revoke.index(), j).revoked()
                                || j.outcome()
                                        .reject(
                                                Verdict.FEEDBACK_ALREADY_REVOKED,
                                                "feedback {} is already revoked",
                                                revoke.index()));
            case AppendResponse response ->
                exists(response.agent(), response.client(), response.index(), j)
                        && Guards.isGiven(response.document(), j);
        };
    }

    static void apply(FeedbackOperation operation, Judgement j) {
        FeedbackRecords records = new FeedbackRecords(j.ledger());
        long agent = operation.agent();
        Bytes32 source = j.tx().source();
        switch (operation) {
            case GiveFeedback give ->
                records.add(new Feedback(
                        agent,
                        source,
                        records.lastIndex(agent, source) + 1,
                        records.count(agent) + 1,
                        give.score() * Summary.BPS_PER_POINT,
                        give.tag1(),
                        give.tag2(),
                        j.topoheight(),
                        false,
                        0));
            case RevokeFeedback revoke -> records.revoke(entry(agent, source, revoke.index(), j));
            case AppendResponse response -> records.countResponse(entry(agent, response.client(), response.index(), j));
        }
    }

    private static boolean exists(long agent, Bytes32 client, long index, Judgement j) {
        return new FeedbackRecords(j.ledger()).find(agent, client, index).isPresent()
                || j.outcome()
                        .about(client)
                        .reject(
                                Verdict.FEEDBACK_NOT_FOUND,
                                "{subject} has given identity {} no feedback {}",
                                agent,
                                index);
    }

    private static Feedback entry(long agent, Bytes32 client, long index, Judgement j) {
        return new FeedbackRecords(j.ledger()).find(agent, client, index).orElseThrow();
    }
}
