package dev.tosval.history.internal.inspect;

import static dev.tosval.core.internal.util.Unsigned.above;
import static dev.tosval.core.internal.util.Unsigned.sumOverflows;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.escrow.state.EscrowState;
import dev.tosval.core.internal.escrow.EscrowRecord;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.trust.records.FeedbackRecords;
import dev.tosval.core.internal.trust.records.IdentityRecords;
import dev.tosval.core.internal.trust.records.TrustTables;
import dev.tosval.core.internal.trust.records.ValidationRecords;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.Globals;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.core.trust.state.Feedback;
import dev.tosval.core.trust.state.Identity;
import dev.tosval.core.trust.state.Validation;
import dev.tosval.history.internal.fields.RecordChange;
import dev.tosval.history.internal.fields.RecordLayouts;
import dev.tosval.offheap.ChronicleStore;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * What holds in the tables of the opt-in rule sets. Their records are also loaded into a second store as a state file's
 * would be, which must give the same bytes and the same queue, listings and tallies.
 */
public final class ExtensionInvariants {
    private static final List<Table> TABLES =
            List.of(EscrowRecord.TABLE, TrustTables.IDENTITIES, TrustTables.FEEDBACK, TrustTables.VALIDATIONS);

    /** Up to this many are rebuilt on the heap, sooner than Chronicle starts. */
    private static final int FEW_RECORDS = 1_000;

    private final LedgerView view;
    private final Violations violations;
    private final Set<Extension> extensions;
    private final Genesis rebuilt;

    private ExtensionInvariants(StateStore store, StateStore copy, Violations violations) {
        this.violations = violations;
        view = new LedgerView(store);
        extensions = HeadRecord.extensions(view.ledger().head());
        rebuilt = new Genesis(copy, extensions);
    }

    public static void check(StateStore store, Violations violations) {
        AtomicLong records = new AtomicLong();
        TABLES.forEach(table -> store.scan(table.id(), (_, _, _, _) -> records.incrementAndGet()));
        try (StateStore copy = records.get() <= FEW_RECORDS ? new MemoryStore(0) : ChronicleStore.inMemory(0)) {
            int before = violations.found().size();
            new ExtensionInvariants(store, copy, violations).checkAndRebuild();
            // A record at fault may be missing from the copy, and then its indexes would all be blamed too.
            if (violations.found().size() == before && before < Violations.LIMIT) {
                compare(copy, store, violations);
            }
        }
    }

    private void checkAndRebuild() {
        violations.forEach(EscrowRecord.TABLE, (id, _, row) -> checkEscrow(id, row));
        violations.forEach(TrustTables.IDENTITIES, (_, _, row) -> {
            Identity identity = IdentityRecords.read(row);
            load(Extension.TRUST, ledger -> new IdentityRecords(ledger).load(identity));
        });
        violations.forEach(TrustTables.FEEDBACK, (_, _, row) -> {
            Feedback feedback = FeedbackRecords.read(row);
            requireIdentity(feedback.agent());
            load(Extension.TRUST, ledger -> new FeedbackRecords(ledger).load(feedback));
        });
        violations.forEach(TrustTables.VALIDATIONS, (_, _, row) -> {
            Validation validation = ValidationRecords.read(row);
            requireIdentity(validation.agent());
            load(Extension.TRUST, ledger -> new ValidationRecords(ledger).load(validation));
        });
        rebuilt.finish(new Globals(0, 0, 0, 0, 0));
    }

    private void checkEscrow(Bytes32 id, Row row) {
        int code = row.getU8(0);
        if (Arrays.stream(EscrowState.values()).noneMatch(state -> state.code() == code)) {
            violations.add("has the unknown state " + code);
            return;
        }
        Escrow escrow = EscrowRecord.read(id, row);
        checkFunds(escrow);
        checkRelease(escrow);
        violations.require(view.ledger().account(escrow.payer()).exists(), "has a payer that does not exist");
        load(Extension.ESCROW, ledger -> EscrowRecord.add(ledger, escrow));
    }

    private void checkFunds(Escrow escrow) {
        long paidOut = escrow.releasedAmount() + escrow.refundedAmount();
        violations.require(
                !sumOverflows(escrow.releasedAmount(), escrow.refundedAmount())
                        && !sumOverflows(paidOut, escrow.amount())
                        && paidOut + escrow.amount() == escrow.totalAmount(),
                "has a total that is not what it holds, released and refunded");
        violations.require(
                !above(escrow.challengeDeposit(), escrow.totalAmount()), "has challenge deposits above its total");
        boolean isPaidOut = escrow.state() == EscrowState.RELEASED || escrow.state() == EscrowState.REFUNDED;
        violations.require(
                !isPaidOut || escrow.amount() == 0, "is " + escrow.state().label() + ", and still holds funds");
    }

    private void checkRelease(Escrow escrow) {
        boolean isPending = escrow.state() == EscrowState.PENDING_RELEASE;
        violations.require(
                escrow.pendingReleaseAmount().isPresent() == isPending
                        && escrow.releaseRequestedAt().isPresent() == isPending,
                isPending
                        ? "is pending_release without both an amount and a topoheight, and will never settle"
                        : "is " + escrow.state().label() + ", and has a pending release");
        violations.require(
                !above(escrow.pendingReleaseAmount().orElse(0), escrow.amount()),
                "has a pending release of more than it holds");
    }

    private void requireIdentity(long agent) {
        violations.require(
                view.ledger().overlay().row(TrustTables.IDENTITIES, agent).exists(), "belongs to no identity");
    }

    private void load(Extension extension, Consumer<Ledger> writer) {
        violations.require(extensions.contains(extension), "belongs to a rule set that is off");
        try {
            rebuilt.records(writer);
        } catch (IllegalArgumentException e) {
            violations.add("breaks a rule: " + e.getMessage());
        }
    }

    private static void compare(StateStore copy, StateStore store, Violations violations) {
        StateDiff diff = new StateDiff(Violations.LIMIT - violations.found().size());
        diff.compareFrom(RecordLayouts.FIRST_EXTENSION_TABLE, copy, store);
        for (RecordChange change : diff.listed()) {
            violations.about(change.layout().name() + " " + change.key());
            boolean isIndex = !TABLES.contains(change.layout().table());
            violations.add(isIndex ? "disagrees with the records that it indexes" : "is malformed");
        }
    }
}
