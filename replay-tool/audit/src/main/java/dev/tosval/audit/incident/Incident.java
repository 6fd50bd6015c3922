package dev.tosval.audit.incident;

import static dev.tosval.audit.activity.Units.above;
import static dev.tosval.pipeline.oversight.finding.FindingKind.ASSET_NOT_ALLOWED;
import static dev.tosval.pipeline.oversight.finding.FindingKind.EXCESSIVE_FEE;
import static dev.tosval.pipeline.oversight.finding.FindingKind.FEE_LIMIT;
import static dev.tosval.pipeline.oversight.finding.FindingKind.FEE_TOO_LARGE;
import static dev.tosval.pipeline.oversight.finding.FindingKind.IDENTITY_KEY;
import static dev.tosval.pipeline.oversight.finding.FindingKind.MULTISIG_CHANGED_BY_DELEGATE;
import static dev.tosval.pipeline.oversight.finding.FindingKind.OUT_OF_SCOPE_ATTEMPT;
import static dev.tosval.pipeline.oversight.finding.FindingKind.PAUSED_BY_BREAKER;
import static dev.tosval.pipeline.oversight.finding.FindingKind.SPENDING_LIMIT;
import static dev.tosval.pipeline.oversight.finding.FindingKind.SPONSOR_REFUSED;
import static dev.tosval.pipeline.oversight.finding.FindingKind.TARGET_NOT_ALLOWED;
import static dev.tosval.pipeline.oversight.finding.FindingKind.TYPE_NOT_ALLOWED;

import dev.tosval.audit.activity.Dated;
import dev.tosval.audit.activity.Moment;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.StateView;
import dev.tosval.pipeline.internal.oversight.Change;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import dev.tosval.pipeline.oversight.finding.Severity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The findings that one key of one account drew, from the first until the key can no longer sign. The key is the public
 * key, so another under the same id has an incident of its own.
 */
public final class Incident {
    private static final int STEPS_KEPT = 12;

    /** What a transaction with such a finding spent is lost. An anomaly breaks no rule, and so proves no loss. */
    private static final Set<FindingKind> LOSE_AMOUNTS = EnumSet.of(
            SPENDING_LIMIT, TARGET_NOT_ALLOWED, ASSET_NOT_ALLOWED, TYPE_NOT_ALLOWED, PAUSED_BY_BREAKER, IDENTITY_KEY);

    private static final Set<FindingKind> LOSE_THE_FEE =
            EnumSet.of(EXCESSIVE_FEE, FEE_TOO_LARGE, FEE_LIMIT, SPONSOR_REFUSED);

    /** An agent with a bug overspends. One that pays a stranger, or takes control, has more likely been stolen. */
    private static final Set<FindingKind> SUGGEST_THEFT =
            EnumSet.of(OUT_OF_SCOPE_ATTEMPT, TARGET_NOT_ALLOWED, MULTISIG_CHANGED_BY_DELEGATE);

    /** Whether the key can do more, as the history leaves it. */
    public enum Status {
        /** It can still sign. */
        OPEN,
        /** The account is frozen, or its session keys are off. It could sign again if that were undone. */
        CONTAINED,
        /** It is no longer the account's. */
        OVER;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What the owner did, or time did, to stop the key. */
    public enum Remedy {
        FREEZE,
        REVOCATION,
        ROTATION,
        EXPIRY;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A remedy, and the transaction that brought it, unless it is an expiry. */
    public record Response(Remedy remedy, Moment moment, Optional<Bytes32> transaction) {}

    private final Bytes32 account;
    private final Signer signer;
    private final List<Dated<Step>> entries = new ArrayList<>();
    private final Map<FindingKind, Long> kinds = new EnumMap<>(FindingKind.class);
    private final Holdings lost = new Holdings();
    private final Holdings spentSince = new Holdings();
    private Signer latest;
    private Moment lastFinding;
    private long flagged;
    private boolean hasHiddenAmounts;
    private @Nullable Response freeze;
    private @Nullable Response ending;
    private Status status = Status.OPEN;

    Incident(Bytes32 account, Signer signer, Moment began) {
        this.account = account;
        this.signer = signer;
        latest = signer;
        lastFinding = began;
    }

    /** Takes a transaction that the key signed. */
    void add(Signer as, Step step, Moment moment) {
        latest = as;
        ending = step.isAccepted() ? null : ending;
        spentSince.add(step.spent());
        hasHiddenAmounts |= step.isHidden();
        if (step.findings().isEmpty()) {
            return;
        }
        lastFinding = moment;
        if (flagged++ < STEPS_KEPT) {
            entries.add(new Dated<>(moment, step));
        }
        step.findings().forEach(finding -> kinds.merge(finding.kind(), 1L, Long::sum));
        lost.add(lossIn(step).amounts());
    }

    /** Returns what one transaction adds to {@link #lost}. */
    public static Holdings lossIn(Step step) {
        List<FindingKind> found = step.findings().stream().map(Finding::kind).toList();
        Holdings loss = new Holdings().add(Collections.disjoint(found, LOSE_AMOUNTS) ? Map.of() : step.spent());
        loss.add(Bytes32.ZERO, Collections.disjoint(found, LOSE_THE_FEE) ? 0 : step.fee());
        return loss;
    }

    void ownerActed(Change change, Moment moment, Bytes32 transaction) {
        Optional<Bytes32> by = Optional.of(transaction);
        switch (change) {
            case Change.StatusSet(boolean frozen)
            when frozen && freeze == null && ending == null -> freeze = new Response(Remedy.FREEZE, moment, by);
            case Change.KeyRevoked(long keyId)
            when ending == null && latest.role() == SignerRole.SESSION && keyId == latest.keyId() ->
                ending = hasExpired(moment.topoheight() - 1) ? expiry() : new Response(Remedy.REVOCATION, moment, by);
            case Change.ControllerRotated(Bytes32 controller)
            when controller.equals(signer.key()) -> takeRole(new Signer(SignerRole.CONTROLLER, 0, controller, -1));
            case Change.ControllerRotated _
            when ending == null && latest.role() == SignerRole.CONTROLLER ->
                ending = new Response(Remedy.ROTATION, moment, by);
            case Change.KeyAdded(var key)
            when key.publicKey().equals(signer.key()) ->
                takeRole(new Signer(SignerRole.SESSION, key.keyId(), signer.key(), key.expiryTopoheight()));
            default -> {}
        }
    }

    private void takeRole(Signer role) {
        latest = role;
        ending = null;
    }

    /** The state decides, since one key may hold several roles, and a revoked one may have been added again. */
    void settle(StateView state) {
        Optional<AgentAccount> agent = state.agent(account);
        if (!signer.role().isDelegate() || agent.isEmpty()) {
            ending = null;
            return;
        }
        long tip = state.globals().topoheight();
        boolean isController = agent.get().controller().equals(signer.key());
        boolean isSessionKey = state.sessionKeys(account).stream()
                .anyMatch(key -> key.publicKey().equals(signer.key()) && above(key.expiryTopoheight(), tip));
        if (isController || isSessionKey) {
            boolean keysAreOff = !isController && agent.get().sessionKeyRoot().isPresent();
            status = agent.get().frozen() || keysAreOff ? Status.CONTAINED : Status.OPEN;
            ending = null;
        } else {
            status = Status.OVER;
            ending = ending == null && hasExpired(tip) ? expiry() : ending;
        }
    }

    private boolean hasExpired(long tip) {
        return !above(latest.expiry(), tip);
    }

    private Response expiry() {
        return new Response(Remedy.EXPIRY, new Moment(latest.expiry(), 0), Optional.empty());
    }

    /** Says what happened, what it cost and whether it is over. */
    public String title() {
        boolean isTheft = signer.role().isDelegate() && !Collections.disjoint(kinds.keySet(), SUGGEST_THEFT);
        if (onlyChargedAPool()) {
            return "loss of " + lost + " by a pool that had not agreed to pay";
        }
        String what;
        if (!lost.isEmpty()) {
            what = (isTheft ? "likely theft of " : "loss of ") + lost;
        } else {
            what = isTheft || severity() == Severity.CRITICAL ? "misuse of a key" : "unusual activity";
        }
        return what + ", " + outcome();
    }

    /** Returns whether the account itself did nothing wrong and lost nothing, so that no key of its own is the remedy. */
    public boolean onlyChargedAPool() {
        return kinds.keySet().equals(Set.of(SPONSOR_REFUSED));
    }

    private String outcome() {
        return switch (status) {
            case OPEN -> signer.role().isDelegate() ? "not over" : "signed by the account's own key";
            case CONTAINED -> "held back, but not over";
            case OVER ->
                ending == null
                        ? "over"
                        : ending.remedy() == Remedy.EXPIRY
                                ? "ended when the key expired"
                                : "ended by a " + ending.remedy().label();
        };
    }

    public Bytes32 account() {
        return account;
    }

    /** Returns the key, in the role that it had at the first finding. */
    public Signer signer() {
        return signer;
    }

    public String signerInWords() {
        return Words.signer(signer.role(), signer.keyId());
    }

    /** Returns the first few transactions with findings. There is always one. */
    public List<Dated<Step>> entries() {
        return entries;
    }

    /** Returns how many transactions had findings. */
    public long flagged() {
        return flagged;
    }

    public Moment began() {
        return entries.getFirst().moment();
    }

    public Moment lastFinding() {
        return lastFinding;
    }

    public Map<FindingKind, Long> kinds() {
        return kinds;
    }

    public Severity severity() {
        return Collections.max(
                kinds.keySet().stream().map(FindingKind::severity).toList());
    }

    /** Returns the amounts that broke a rule or a pause, and the fees that were themselves at fault. */
    public Holdings lost() {
        return lost;
    }

    /** Returns all that the key has spent from the first finding on, without fees. */
    public Holdings spentSince() {
        return spentSince;
    }

    public boolean hasHiddenAmounts() {
        return hasHiddenAmounts;
    }

    public boolean isOver() {
        return status == Status.OVER;
    }

    public Status status() {
        return status;
    }

    /** Returns the first freeze of the account after it began. */
    public Optional<Response> freeze() {
        return Optional.ofNullable(freeze);
    }

    public Optional<Response> ending() {
        return Optional.ofNullable(ending);
    }
}
