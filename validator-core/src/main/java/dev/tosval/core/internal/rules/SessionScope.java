package dev.tosval.core.internal.rules;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.internal.wire.TransactionTypes;

/** Holds a transaction against the targets, assets and cap of the session key that signed it. */
final class SessionScope {
    private static final Verdict VIOLATION = Verdict.AGENT_ACCOUNT_POLICY_VIOLATION;

    private SessionScope() {}

    static boolean canBeCounted(Judgement j) {
        if (j.agent != null && AgentRecord.hasSessionKeyRoot(j.agent)) {
            return j.outcome.reject(VIOLATION, "session keys are off while the account has a session key root");
        }
        if (j.tx.type() == TransactionTypes.UNO_TRANSFERS) {
            return j.outcome.reject(VIOLATION, "a session key may not send UNO transfers, whose amounts are hidden");
        }
        return !j.spending().valueOverflows()
                || j.outcome.reject(Verdict.OVERFLOW, "the amounts add up to more than 2^64 - 1");
    }

    static boolean allows(SessionKeyView key, Judgement j) {
        return allowsTargets(key, j.spending(), j.outcome)
                && allowsAssets(key, j.spending(), j.outcome)
                && allowsValue(key, j);
    }

    private static boolean allowsTargets(SessionKeyView key, Spending spending, Outcome outcome) {
        if (key.targetCount() == 0) {
            return true;
        }
        if (spending.targetCount() == 0) {
            return outcome.reject(
                    VIOLATION, "session key {} may only pay its listed targets; this has no target", key.keyId());
        }
        for (int i = 0; i < spending.targetCount(); i++) {
            if (!key.listsTarget(spending.target(i))) {
                return outcome.about(spending.target(i))
                        .reject(VIOLATION, "session key {} may not pay {subject}", key.keyId());
            }
        }
        return true;
    }

    private static boolean allowsAssets(SessionKeyView key, Spending spending, Outcome outcome) {
        if (key.assetCount() == 0) {
            return true;
        }
        if (spending.assetCount() == 0) {
            return outcome.reject(
                    VIOLATION, "session key {} may only spend its listed assets; this spends none", key.keyId());
        }
        for (int i = 0; i < spending.assetCount(); i++) {
            if (!key.listsAsset(spending.asset(i))) {
                return outcome.about(spending.asset(i))
                        .reject(VIOLATION, "session key {} may not spend the asset {subject}", key.keyId());
            }
        }
        return true;
    }

    private static boolean allowsValue(SessionKeyView key, Judgement j) {
        long value = j.spending().value();
        if (!above(value, key.cap())) {
            return true;
        }
        String reason = j.ownFee == 0
                ? "session key {} may spend {} per transaction; this spends {}"
                : "session key {} may spend {} per transaction; this spends {}, of which {} is the fee";
        return j.outcome.reject(VIOLATION, reason, key.keyId(), key.cap(), value, j.ownFee);
    }
}
