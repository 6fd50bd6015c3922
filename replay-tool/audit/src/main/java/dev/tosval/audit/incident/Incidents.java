package dev.tosval.audit.incident;

import dev.tosval.audit.activity.Moment;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.StateView;
import dev.tosval.pipeline.internal.oversight.Change;
import dev.tosval.pipeline.internal.oversight.Sighting;
import dev.tosval.pipeline.oversight.finding.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gathers incidents on the apply thread. An account costs nothing until it has a finding. */
public final class Incidents {
    private static final Comparator<Incident> MOST_PRESSING_FIRST = Comparator.comparing(Incident::isOver)
            .thenComparing(Incident::severity, Comparator.reverseOrder())
            .thenComparing(
                    (a, b) -> Long.compareUnsigned(b.lost().tos(), a.lost().tos()));

    private record Pending(
            Bytes32 account,
            Signer signer,
            Step step,
            @Nullable Change change) {}

    private final Predicate<Finding> isReported;
    private final Map<Bytes32, Map<Bytes32, Incident>> byAccountAndKey = new HashMap<>();
    private final List<Incident> inOrder = new ArrayList<>();

    /** The block in progress, which may yet prove invalid. */
    private final List<Pending> pending = new ArrayList<>();

    public Incidents(Predicate<Finding> isReported) {
        this.isReported = isReported;
    }

    public void signed(Sighting tx) {
        if (tx.findings().isEmpty() && !byAccountAndKey.containsKey(tx.source())) {
            return;
        }
        Change change = tx.change();
        List<Finding> findings = tx.findings().stream()
                .filter(finding -> isConduct(finding, change) && isReported.test(finding))
                .toList();
        Bytes32 account = tx.source().copy();
        if (!findings.isEmpty()) {
            byAccountAndKey.computeIfAbsent(account, _ -> new HashMap<>());
        }
        if (byAccountAndKey.containsKey(account)) {
            Signer signer = new Signer(tx.signer(), tx.keyId(), tx.signerKey().copy(), tx.keyExpiry());
            pending.add(new Pending(account, signer, Step.of(tx, findings), change));
        }
    }

    /** Tells what a key did from how an account is set up, which is no incident. */
    private static boolean isConduct(Finding finding, @Nullable Change change) {
        return switch (finding.kind()) {
            case SPONSOR_WITHOUT_CONSENT,
                    KEY_IN_TWO_ROLES,
                    UNSCOPED_SESSION_KEY,
                    UNUSABLE_KEY,
                    KEYS_SURVIVE_ROTATION,
                    BREAKER_RESET,
                    UNSHIELDED_EXCEEDS_SHIELDED -> false;
            case IDENTITY_KEY -> change == null;
            default -> true;
        };
    }

    public void committed(Moment moment) {
        pending.forEach(tx -> enter(tx, moment));
        pending.clear();
    }

    public void discarded() {
        pending.clear();
    }

    private void enter(Pending tx, Moment moment) {
        Map<Bytes32, Incident> byKey = byAccountAndKey.computeIfAbsent(tx.account(), _ -> new HashMap<>());
        Incident incident = byKey.get(tx.signer().key());
        if (incident == null && !tx.step().findings().isEmpty()) {
            incident = new Incident(tx.account(), tx.signer(), moment);
            byKey.put(tx.signer().key(), incident);
            inOrder.add(incident);
        }
        if (incident != null) {
            incident.add(tx.signer(), tx.step(), moment);
        }
        Change change = tx.change();
        if (change != null) {
            byKey.values()
                    .forEach(each -> each.ownerActed(change, moment, tx.step().hash()));
        }
    }

    /** Returns the incidents as the final state leaves them: those that are not over first, then the gravest. */
    public List<Incident> settle(StateView state) {
        inOrder.forEach(incident -> incident.settle(state));
        return inOrder.stream().sorted(MOST_PRESSING_FIRST).toList();
    }
}
