package dev.tosval.core.internal.escrow;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.below;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.state.Arbitration;
import dev.tosval.core.escrow.state.EscrowTerms;
import dev.tosval.core.internal.rules.Outcome;

/** The checks of a create payload, in the order that decides its verdict. */
final class TermsRules {
    static final int WHOLE_BPS = 10_000;

    private static final long MIN_TIMEOUT_BLOCKS = 10;
    private static final long MAX_TIMEOUT_BLOCKS = 525_600;
    private static final Verdict INVALID = Verdict.INVALID_ESCROW_TERMS;

    private TermsRules() {}

    static boolean check(EscrowTerms terms, Bytes32 payer, Outcome outcome) {
        if (terms.taskId().isEmpty()) {
            return outcome.reject(Verdict.INVALID_ESCROW_TEXT, "the task id is empty");
        }
        if (below(terms.timeoutBlocks(), MIN_TIMEOUT_BLOCKS) || above(terms.timeoutBlocks(), MAX_TIMEOUT_BLOCKS)) {
            return outcome.reject(
                    INVALID,
                    "the timeout is {} blocks; it must be {} to {}",
                    terms.timeoutBlocks(),
                    MIN_TIMEOUT_BLOCKS,
                    MAX_TIMEOUT_BLOCKS);
        }
        if (terms.challengeWindow() == 0) {
            return outcome.reject(INVALID, "the challenge window is 0");
        }
        if (terms.challengeDepositBps() > WHOLE_BPS) {
            return outcome.reject(
                    INVALID,
                    "the challenge deposit is {} basis points; the limit is 10000",
                    terms.challengeDepositBps());
        }
        if (terms.payee().equals(payer)) {
            return outcome.reject(Verdict.ESCROW_UNAUTHORIZED, "the payer may not be the payee");
        }
        if (terms.arbitration().isPresent()) {
            return check(terms.arbitration().get(), outcome);
        }
        return !terms.optimisticRelease() || outcome.reject(INVALID, "optimistic release needs arbitration");
    }

    private static boolean check(Arbitration arbitration, Outcome outcome) {
        int arbiters = arbitration.arbiters().size();
        int threshold = arbitration.threshold().orElse(1);
        if (arbitration.mode() == Arbitration.Mode.NONE) {
            return outcome.reject(INVALID, "arbitration is given, and its mode is none");
        }
        if (arbitration.mode() == Arbitration.Mode.SINGLE && arbiters != 1) {
            return outcome.reject(INVALID, "single arbitration needs one arbiter, not {}", arbiters);
        }
        return (threshold >= 1 && threshold <= arbiters)
                || outcome.reject(INVALID, "a threshold of {} does not suit {} arbiters", threshold, arbiters);
    }
}
