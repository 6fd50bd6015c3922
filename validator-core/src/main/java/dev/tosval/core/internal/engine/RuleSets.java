package dev.tosval.core.internal.engine;

import dev.tosval.core.internal.escrow.EscrowRuleSet;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.core.internal.trust.TrustRuleSet;
import dev.tosval.core.state.Extension;
import java.util.List;
import java.util.Set;

/** The one place where an opt-in rule set plugs into the validator. */
public final class RuleSets {
    private RuleSets() {}

    /** Returns the rule sets in a fixed order, which is also the order of their work at the end of a block. */
    public static List<RuleSet> of(Set<Extension> extensions) {
        return extensions.stream().sorted().map(RuleSets::create).toList();
    }

    /** Returns the rule sets that a store was started with. */
    public static List<RuleSet> of(Ledger ledger) {
        HeadRecord.requireReadable(ledger.head());
        return of(HeadRecord.extensions(ledger.head()));
    }

    private static RuleSet create(Extension extension) {
        return switch (extension) {
            case ESCROW -> new EscrowRuleSet();
            case TRUST -> new TrustRuleSet();
        };
    }
}
