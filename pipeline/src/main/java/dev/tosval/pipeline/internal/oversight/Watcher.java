package dev.tosval.pipeline.internal.oversight;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.pipeline.internal.oversight.check.Alarms;
import dev.tosval.pipeline.internal.oversight.check.Alarms.Alarm;
import dev.tosval.pipeline.internal.oversight.check.Anomalies;
import dev.tosval.pipeline.internal.oversight.check.Breaker;
import dev.tosval.pipeline.internal.oversight.check.Hazards;
import dev.tosval.pipeline.internal.oversight.check.LocalTables;
import dev.tosval.pipeline.internal.oversight.check.PolicyCheck;
import dev.tosval.pipeline.internal.oversight.check.SponsorCheck;
import dev.tosval.pipeline.internal.oversight.check.Windows;
import dev.tosval.pipeline.internal.oversight.policy.BreakerRule;
import dev.tosval.pipeline.internal.oversight.policy.PolicyRules;
import dev.tosval.pipeline.internal.oversight.policy.Sponsorship;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs the checks on one thread's transactions. Where it may refuse, it inspects before the transaction takes effect; in a
 * block, afterwards. Either way an accepted transaction is then recorded, so the next one is held against it. An ordinary
 * transaction allocates nothing.
 */
public final class Watcher implements Supervisor {
    private final Watch watch;
    private final Alarms alarms = new Alarms();
    private final PolicyCheck policyCheck;
    private final SponsorCheck sponsorCheck;
    private final Breaker breaker;
    private final Anomalies anomalies = new Anomalies(alarms);
    private final Hazards hazards = new Hazards(alarms);
    private final Sighting sighting = new Sighting();
    private final MutableBytes32 policyHash = new MutableBytes32();

    // The block in progress.
    private final List<Finding> findings = new ArrayList<>();
    private boolean begun;
    private boolean applying;
    private int index;

    public Watcher(Watch watch) {
        this.watch = watch;
        Windows windows = new Windows((account, meter, used) -> {
            if (applying) {
                watch.witness().metered(account, meter, used);
            }
        });
        policyCheck = new PolicyCheck(windows, alarms);
        sponsorCheck = new SponsorCheck(windows, alarms);
        breaker = new Breaker(watch.refusedTrips(), alarms);
    }

    @Override
    public boolean permits(Judgement j) {
        if (!j.purpose().mayRefuse()) {
            sighting.before(j);
            return true;
        }
        begin(j);
        alarms.clear();
        PolicyRules policy = policyOf(j.agent());
        if (mayProceed(j, policy)) {
            return true;
        }
        Alarm refusal = alarms.get(0);
        return j.outcome()
                .about(refusal.kind().label() + ": " + refusal.message())
                .reject(Verdict.REFUSED_BY_POLICY, "{subject}");
    }

    @Override
    public void judged(Judgement j) {
        if (j.purpose() == Purpose.CHECK || j.purpose() == Purpose.DRY_RUN) {
            return;
        }
        begin(j);
        if (j.outcome().signer() != null) {
            if (applying) {
                report(j, policyOf(j.agent()));
            } else {
                followScreening(j, policyOf(j.agent()));
            }
        }
        index++;
    }

    @Override
    public void blockClosed(long topoheight, boolean committed) {
        breaker.blockClosed(committed);
        if (committed || applying) {
            watch.witness().blockClosed(topoheight, committed);
        }
        begun = false;
        applying = false;
        index = 0;
        try {
            if (committed) {
                findings.forEach(watch.onFinding());
            }
        } finally {
            findings.clear();
        }
    }

    private void begin(Judgement j) {
        if (!begun) {
            applying = j.purpose() == Purpose.APPLY;
            LocalTables.requireReadable(j.ledger());
            if (applying) {
                LocalTables.stampVersion(j.ledger());
                breaker.saveRefusedTrips(j.ledger());
            }
            begun = true;
        }
    }

    /** Returns false with the reason as the first alarm. */
    private boolean mayProceed(Judgement j, @Nullable PolicyRules policy) {
        BreakerRule rule = breakerFor(j, policy);
        if (rule != null && breaker.pauses(j)) {
            return false;
        }
        if (policy != null && policyCheck.isBreached(j, policy)) {
            if (rule != null && rule.onBreach()) {
                tripOutsideBlock(j, rule);
            }
            return false;
        }
        if (sponsorCheck.isRefused(j, sponsorshipOf(j))) {
            return false;
        }
        // An anomaly breaks no rule, so it is refused only when it trips the breaker.
        if (learnsOutsideBlocks(policy) && anomalies.inspect(j) && rule != null && breaker.mayTrip(j)) {
            tripOutsideBlock(j, rule);
            return false;
        }
        return true;
    }

    private void followScreening(Judgement j, @Nullable PolicyRules policy) {
        if (j.outcome().isAccepted()) {
            record(j, policy, sponsorshipOf(j), learnsOutsideBlocks(policy));
            return;
        }
        alarms.clear();
        BreakerRule rule = breakerFor(j, policy);
        if (rule != null && rule.onBreach() && policyCheck.isOutOfScope(j) && !breaker.pauses(j)) {
            tripOutsideBlock(j, rule);
        }
    }

    private void tripOutsideBlock(Judgement j, BreakerRule rule) {
        if (j.purpose() != Purpose.DRY_RUN && breaker.mayTrip(j)) {
            breaker.trip(j, rule, alarms.get(0).kind());
            watch.onTrip().accept(trip(j, alarms.get(alarms.size() - 1)));
        }
    }

    private void report(Judgement j, @Nullable PolicyRules policy) {
        alarms.clear();
        if (j.outcome().isAccepted()) {
            reportAccepted(j, policy);
        } else if (policy != null && policyCheck.isOutOfScope(j)) {
            BreakerRule rule = breakerFor(j, policy);
            if (rule != null && rule.onBreach() && !breaker.isOpen(j) && breaker.mayTrip(j)) {
                breaker.trip(j, rule, FindingKind.OUT_OF_SCOPE_ATTEMPT);
            }
        }
        sighting.of(j, index);
        for (int i = 0; i < alarms.size(); i++) {
            sighting.raise(alarms.get(i).kind(), alarms.get(i).message());
        }
        watch.witness().signed(sighting);
        if (!sighting.findings().isEmpty()) {
            findings.addAll(sighting.findings());
        }
    }

    private void reportAccepted(Judgement j, @Nullable PolicyRules policy) {
        BreakerRule rule = breakerFor(j, policy);
        boolean paused = rule != null && breaker.pauses(j);
        boolean breach = policy != null && policyCheck.isBreached(j, policy);
        int firstAnomaly = alarms.size();
        boolean anomaly = anomalies.inspect(j);
        if (rule != null && !paused) {
            if (breach && rule.onBreach()) {
                breaker.trip(j, rule, alarms.get(0).kind());
            } else if (anomaly && rule.onAnomaly()) {
                breaker.trip(j, rule, alarms.get(firstAnomaly).kind());
            }
        }
        Sponsorship sponsorship = sponsorshipOf(j);
        sponsorCheck.report(j, sponsorship);
        hazards.inspect(j);
        record(j, policy, sponsorship, true);
    }

    private void record(Judgement j, @Nullable PolicyRules policy, @Nullable Sponsorship sponsorship, boolean learns) {
        sponsorCheck.record(j, sponsorship);
        if (!AgentPayload.isAdmin(j.tx())) {
            if (policy != null) {
                policyCheck.record(j, policy);
            }
            if (learns) {
                anomalies.record(j);
            }
        } else if (policy != null && policy.breaker() != null) {
            breaker.ownerActed(j);
            if (learnsOutsideBlocks(policy)) {
                anomalies.forgetIfReactivated(j);
            }
        }
    }

    /** Outside blocks nobody hears of an anomaly, so only a breaker has a use for one. */
    private static boolean learnsOutsideBlocks(@Nullable PolicyRules policy) {
        BreakerRule rule = policy == null ? null : policy.breaker();
        return rule != null && rule.onAnomaly();
    }

    /** The owner neither trips the breaker nor is paused by it. */
    private static @Nullable BreakerRule breakerFor(Judgement j, @Nullable PolicyRules policy) {
        SignerRole signer = j.outcome().signer();
        return policy != null && signer != null && signer.isDelegate() ? policy.breaker() : null;
    }

    private @Nullable Sponsorship sponsorshipOf(Judgement j) {
        if (watch.policies().get().isEmpty() || !SponsorCheck.isSponsored(j)) {
            return null;
        }
        PolicyRules policy = policyOf(j.ledger().agent(j.payerAddress()));
        return policy == null ? null : policy.sponsorship();
    }

    private @Nullable PolicyRules policyOf(@Nullable Row agent) {
        return agent == null || !agent.exists() || watch.policies().get().isEmpty()
                ? null
                : watch.policies().get().get(AgentRecord.policyHash(agent, policyHash));
    }

    private static Finding trip(Judgement j, Alarm alarm) {
        return new Finding(
                j.topoheight(),
                Finding.NO_INDEX,
                j.tx().source(),
                alarm.kind(),
                alarm.message(),
                Optional.of(j.tx().hash()),
                Optional.empty());
    }
}
