package dev.tosval.pipeline.internal.oversight.check;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.primitive.Unsigned;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.rules.Spending;
import dev.tosval.core.internal.rules.Step;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.pipeline.internal.oversight.policy.Meter;
import dev.tosval.pipeline.internal.oversight.policy.PolicyRules;
import dev.tosval.pipeline.internal.oversight.policy.Scope;
import dev.tosval.pipeline.internal.oversight.policy.TypeNames;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import org.jspecify.annotations.Nullable;

/** Holds a transaction against its source's policy: first the account's rules, then its signer's. */
public final class PolicyCheck {
    private final Windows windows;
    private final Alarms alarms;

    public PolicyCheck(Windows windows, Alarms alarms) {
        this.windows = windows;
        this.alarms = alarms;
    }

    /** Raises an alarm for each rule that is broken. None binds an admin payload, so the owner can always step in. */
    public boolean isBreached(Judgement j, PolicyRules policy) {
        if (AgentPayload.isAdmin(j.tx())) {
            return false;
        }
        int before = alarms.size();
        inspect(j, policy.account());
        inspect(j, signerScope(j, policy));
        return alarms.size() > before;
    }

    /** Raises an alarm if consensus rejected a delegate for reaching past its scope or role. */
    public boolean isOutOfScope(Judgement j) {
        // Only steps that judge signed bytes: anyone can add a co-signature to somebody else's transaction.
        Step step = j.outcome().failedStep();
        if (step != Step.SESSION_SCOPE && step != Step.ROLE) {
            return false;
        }
        alarms.raise(
                FindingKind.OUT_OF_SCOPE_ATTEMPT, "consensus stopped " + Alarms.signer(j) + ": " + whyOutOfScope(j));
        return true;
    }

    /** Consensus gives a cap in units, since it spans assets. Where only TOS was spent, an owner wants it in TOS. */
    private static String whyOutOfScope(Judgement j) {
        Spending spending = j.spending();
        long spent = j.outcome().number(2); // only the cap's sentence has a third number
        if (spent == 0 || spending.assetCount() != 1 || !spending.asset(0).isZero()) {
            return j.outcome().reason();
        }
        return "it may spend " + Words.tos(j.outcome().number(1)) + " in a transaction, and this spends "
                + Words.tos(spent) + (j.ownFee() == 0 ? "" : " with its fee");
    }

    /** Adds an accepted transaction to its windows. */
    public void record(Judgement j, PolicyRules policy) {
        record(j, policy.account());
        record(j, signerScope(j, policy));
    }

    private void inspect(Judgement j, @Nullable Scope scope) {
        if (scope == null) {
            return;
        }
        String type = TypeNames.of(j.tx().type());
        if (!scope.types().permits(type)) {
            alarms.raise(FindingKind.TYPE_NOT_ALLOWED, scope.subject() + " may not send " + type);
        }
        inspectTargets(j, scope, type);
        inspectAssets(j, scope);
        if (above(j.tx().fee(), scope.largestFee())) {
            alarms.raise(
                    FindingKind.FEE_TOO_LARGE,
                    scope.subject() + " may offer a fee of " + Words.tos(scope.largestFee()) + "; this one is "
                            + Words.tos(j.tx().fee()));
        }
        for (int i = 0; i < scope.meters().size(); i++) {
            inspect(j, scope.meters().get(i));
        }
    }

    private void inspectTargets(Judgement j, Scope scope, String type) {
        Spending spending = j.spending();
        // Otherwise a key that may pay only the exchange could still burn the funds, or change the multisig.
        if (spending.targetCount() == 0
                && scope.targets().allowed() != null
                && !scope.types().lists(type)) {
            alarms.raise(
                    FindingKind.TARGET_NOT_ALLOWED,
                    scope.subject() + " is limited to its allowed targets, and this " + type + " has none");
        }
        for (int i = 0; i < spending.targetCount(); i++) {
            if (!scope.targets().permits(spending.target(i))) {
                alarms.raise(FindingKind.TARGET_NOT_ALLOWED, scope.subject() + " may not pay " + spending.target(i));
                return;
            }
        }
    }

    private void inspectAssets(Judgement j, Scope scope) {
        Spending spending = j.spending();
        for (int i = 0; i < spending.assetCount(); i++) {
            Bytes32 asset = spending.asset(i);
            boolean onlyTheFee = asset.isZero() && j.ownFee() != 0 && spending.amount(i) == j.ownFee();
            if (!onlyTheFee && !scope.assets().permits(asset)) {
                alarms.raise(FindingKind.ASSET_NOT_ALLOWED, scope.subject() + " may not spend " + Words.asset(asset));
                return;
            }
        }
    }

    private void inspect(Judgement j, Meter meter) {
        long amount = measure(j, meter);
        if (amount == 0 || !windows.wouldExceed(j, j.tx().source(), meter, amount)) {
            return;
        }
        FindingKind kind = switch (meter.measure()) {
            case SPENDING -> FindingKind.SPENDING_LIMIT;
            case TRANSACTIONS -> FindingKind.RATE_LIMIT;
            case ENERGY -> FindingKind.ENERGY_LIMIT;
            case FEES -> FindingKind.FEE_LIMIT;
        };
        long total = Unsigned.saturatedSum(windows.used(j, j.tx().source(), meter), amount);
        alarms.raise(kind, meter.subject() + " may use " + meter.allowance() + "; this makes " + meter.quantity(total));
    }

    private void record(Judgement j, @Nullable Scope scope) {
        for (int i = 0; scope != null && i < scope.meters().size(); i++) {
            Meter meter = scope.meters().get(i);
            long amount = measure(j, meter);
            if (amount != 0) {
                windows.add(j, j.tx().source(), meter, amount);
            }
        }
    }

    private static long measure(Judgement j, Meter meter) {
        return switch (meter.measure()) {
            case SPENDING -> spent(j.spending(), meter.asset());
            case TRANSACTIONS -> 1;
            case ENERGY -> j.tx().feeType() == TransactionTypes.FEE_IN_ENERGY ? 1 : 0;
            case FEES -> j.tx().fee();
        };
    }

    private static long spent(Spending spending, Bytes32 asset) {
        for (int i = 0; i < spending.assetCount(); i++) {
            if (spending.asset(i).equals(asset)) {
                return spending.amount(i);
            }
        }
        return 0;
    }

    private static @Nullable Scope signerScope(Judgement j, PolicyRules policy) {
        return policy.scopeOf(j.outcome().signer(), j.outcome().keyId());
    }
}
