package dev.tosval.core.internal.engine;

import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.rules.Rules;
import dev.tosval.core.internal.rules.Supervisor;
import org.jspecify.annotations.Nullable;

/** The one place where a state's rule book is turned into its rules. */
public final class RuleBooks {
    private RuleBooks() {}

    /** Returns the rules that the ledger's head names, with its rule sets. */
    public static Rules rulesOf(Ledger ledger, HostHandler handler, @Nullable Supervisor supervisor) {
        return new Rules(ledger, RuleSets.of(ledger), handler, supervisor);
    }
}
