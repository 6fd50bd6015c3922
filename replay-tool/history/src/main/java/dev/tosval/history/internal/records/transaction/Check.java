package dev.tosval.history.internal.records.transaction;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.rules.Step;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.RuleBook;
import dev.tosval.history.internal.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One check of one transaction.
 *
 * @param step which
 * @param result what became of it
 * @param reason why it failed, or empty
 */
public record Check(Step step, Result result, String reason) {
    /** What became of a check. */
    public enum Result {
        PASSED("ok"),
        FAILED("FAILED"),
        NOT_APPLICABLE("n/a"),
        NOT_REACHED("not reached"),
        NEEDS_STATE("needs state");

        private final String label;

        Result(String label) {
            this.label = label;
        }
    }

    /** Lists the checks of a transaction that the rules have judged. */
    static List<Check> of(TransactionView tx, Outcome outcome, boolean isAgent, boolean hasMultisig, RuleBook rules) {
        List<Check> checks = new ArrayList<>();
        boolean reached = true;
        for (Step step : order(tx, outcome, rules)) {
            if (step == outcome.failedStep()) {
                checks.add(new Check(step, Result.FAILED, outcome.reason()));
                reached = false;
            } else if (reached) {
                boolean applies = applies(step, tx, outcome.signer(), isAgent, hasMultisig);
                checks.add(new Check(step, applies ? Result.PASSED : Result.NOT_APPLICABLE, ""));
            } else {
                checks.add(new Check(step, Result.NOT_REACHED, ""));
            }
        }
        return checks;
    }

    JsonObject toJson() {
        return new JsonObject()
                .put("check", step.name().toLowerCase(Locale.ROOT))
                .put("description", step.description())
                .put("outcome", result.name().toLowerCase(Locale.ROOT))
                .putIfPresent("reason", reason.isEmpty() ? null : reason);
    }

    Stream<String> lines() {
        String line = String.format(Locale.ROOT, "%-13s%s", result.label, step.description());
        return reason.isEmpty() ? Stream.of(line) : Stream.of(line, " ".repeat(15) + reason);
    }

    private static List<Step> order(TransactionView tx, Outcome outcome, RuleBook rules) {
        List<Step> steps = new ArrayList<>(List.of(Step.values()));
        if (outcome.failedStep() != Step.SCREENING) {
            steps.remove(Step.SCREENING); // no part of consensus
        }
        if (rules == RuleBook.NODE) {
            steps.remove(Step.ENERGY); // the node looks only in execution
        }
        if (tx.isDecoded() && tx.type() > TransactionTypes.AGENT_ACCOUNT) {
            steps.remove(Step.FEE_BALANCE);
            steps.add(steps.indexOf(Step.PAYLOAD), Step.FEE_BALANCE);
        }
        return steps;
    }

    /** Returns false for a check that passes only because it has nothing to look at. */
    private static boolean applies(
            Step step, TransactionView tx, @Nullable SignerRole signer, boolean isAgent, boolean hasMultisig) {
        return switch (step) {
            case CONTRACTS_ENABLED -> TransactionTypes.isContract(tx.type());
            case MINIMUM_FEE -> tx.type() != TransactionTypes.ENERGY && tx.feeType() != TransactionTypes.FEE_IN_ENERGY;
            case NOT_FROZEN, ROLE -> isAgent;
            case SESSION_SCOPE -> signer == SignerRole.SESSION;
            case MULTISIG -> hasMultisig && signer != null && !signer.isDelegate();
            case AGENT_PAYLOAD -> tx.type() >= TransactionTypes.AGENT_ACCOUNT;
            case PROOFS -> TransactionTypes.isPrivacy(tx.type());
            case ENERGY -> tx.feeType() == TransactionTypes.FEE_IN_ENERGY;
            default -> true;
        };
    }
}
