package dev.tosval.pipeline.internal.oversight.check;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.pipeline.internal.oversight.policy.Meter;
import dev.tosval.pipeline.internal.oversight.policy.Sponsorship;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import org.jspecify.annotations.Nullable;

/**
 * Holds a fee against the policy of the pool that pays it. Anyone can name any account as a pool, and the pool signs
 * nothing, so none of this trips a breaker.
 */
public final class SponsorCheck {
    private final AgentPayload payload = new AgentPayload();
    private final Windows windows;
    private final Alarms alarms;

    public SponsorCheck(Windows windows, Alarms alarms) {
        this.windows = windows;
        this.alarms = alarms;
    }

    /** Returns whether a pool other than the source pays the fee. */
    public static boolean isSponsored(Judgement j) {
        return j.tx().fee() != j.ownFee();
    }

    /** Raises an alarm if the pool has terms, and they do not cover this fee. */
    public boolean isRefused(Judgement j, @Nullable Sponsorship terms) {
        if (terms == null) {
            return false;
        }
        boolean listed = terms.accounts().contains(j.tx().source());
        // A pool must not be able to lock an owner out: neither by a spent budget, nor from leaving it.
        if (AgentPayload.isAdmin(j.tx()) && j.tx().fee() == j.tx().minimumFee() && (listed || leavesPool(j))) {
            return false;
        }
        if (!listed) {
            return refuse(j, "does not sponsor this account; its owner may leave the pool for the minimum fee");
        }
        if (above(j.tx().fee(), terms.largestFee())) {
            return refuse(
                    j,
                    "pays a fee of " + Words.tos(terms.largestFee()) + " at most; this one is "
                            + Words.tos(j.tx().fee()));
        }
        Meter budget = terms.budget();
        return budget != null
                && windows.wouldExceed(j, j.payerAddress(), budget, j.tx().fee())
                && refuse(j, "pays " + budget.allowance() + ", and this fee takes it past that");
    }

    /** Raises the alarms for a fee that has been paid. */
    public void report(Judgement j, @Nullable Sponsorship terms) {
        if (!isSponsored(j)) {
            return;
        }
        isRefused(j, terms);
        if (terms != null && terms.accounts().contains(j.tx().source())) {
            return;
        }
        Row reported = j.ledger().overlay().row(LocalTables.SPONSORED, j.payerAddress(), j.tx().source());
        if (!reported.exists()) {
            reported.resize(0);
            alarms.raise(
                    FindingKind.SPONSOR_WITHOUT_CONSENT,
                    "the pool " + j.payerAddress() + " paid the fee, and no policy of its own allows that");
        }
    }

    /** Adds an accepted fee to the pool's budget. Strangers' fees stay out, so that they cannot use it up. */
    public void record(Judgement j, @Nullable Sponsorship terms) {
        if (terms != null && terms.budget() != null && terms.accounts().contains(j.tx().source())) {
            windows.add(j, j.payerAddress(), terms.budget(), j.tx().fee());
        }
    }

    private boolean leavesPool(Judgement j) {
        int variant = payload.wrap(j.tx()).variant();
        return variant == AgentPayload.ROTATE_CONTROLLER
                || (variant == AgentPayload.SET_ENERGY_POOL && !j.payerAddress().equals(payload.energyPool()));
    }

    private boolean refuse(Judgement j, String why) {
        alarms.raise(FindingKind.SPONSOR_REFUSED, "the pool " + j.payerAddress() + " " + why);
        return true;
    }
}
