package dev.tosval.history.internal.records.inspect;

import dev.tosval.core.Genesis;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.Globals;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.records.RecordKind;
import dev.tosval.history.internal.records.RuleSetRecords;
import dev.tosval.history.internal.records.Violations;
import dev.tosval.history.internal.ruleset.OptInRuleSets;
import dev.tosval.offheap.ChronicleStore;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What holds in the tables of the opt-in rule sets. Their records are also loaded into a second store as a state file's
 * would be, which must give the same bytes and the same queue, listings and tallies.
 */
public final class ExtensionInvariants {
    private static final List<Table> TABLES = OptInRuleSets.ALL.stream()
            .flatMap(ruleSet -> ruleSet.kinds().stream())
            .map(kind -> kind.layout().table())
            .toList();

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
        for (RuleSetRecords ruleSet : OptInRuleSets.ALL) {
            ruleSet.kinds().forEach(kind -> checkAndRebuild(kind, extensions.contains(ruleSet.extension())));
        }
        rebuilt.finish(new Globals(0, 0, 0, 0, 0));
    }

    private <T> void checkAndRebuild(RecordKind<T> kind, boolean isOn) {
        violations.forEach(kind.layout(), (key, _, row) -> {
            T value = kind.read().apply(key, row);
            kind.check().check(value, view.ledger(), violations);
            violations.require(isOn, "belongs to a rule set that is off");
            try {
                rebuilt.records(ledger -> kind.add().accept(ledger, value));
            } catch (IllegalArgumentException e) {
                violations.add("breaks a rule: " + e.getMessage());
            }
        });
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
