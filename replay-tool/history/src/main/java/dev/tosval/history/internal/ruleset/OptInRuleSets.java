package dev.tosval.history.internal.ruleset;

import dev.tosval.history.internal.escrow.EscrowRecords;
import dev.tosval.history.internal.records.RuleSetRecords;
import dev.tosval.history.internal.trust.TrustRecords;
import java.util.List;

/** The one place that names the opt-in rule sets' folders. */
public final class OptInRuleSets {
    /** In a state file's order. */
    public static final List<RuleSetRecords> ALL = List.of(new EscrowRecords(), new TrustRecords());

    private OptInRuleSets() {}
}
