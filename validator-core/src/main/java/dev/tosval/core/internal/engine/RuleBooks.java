package dev.tosval.core.internal.engine;

import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.noderules.NodeSettlement;
import dev.tosval.core.internal.noderules.Witness;
import dev.tosval.core.internal.rules.Rules;
import dev.tosval.core.internal.rules.Settlement;
import dev.tosval.core.internal.rules.SoundSettlement;
import dev.tosval.core.internal.rules.Supervisor;
import org.jspecify.annotations.Nullable;

/** The one place where a state's rule book is turned into its rules. */
public final class RuleBooks {
    private RuleBooks() {}

    /** Returns the rules that the ledger's head names, with its rule sets. */
    public static Rules rulesOf(Ledger ledger, HostHandler handler, @Nullable Supervisor supervisor) {
        return rulesOf(ledger, handler, supervisor, Witness.NONE);
    }

    /** Also names who hears what the node rules do. Under the sound ones it hears nothing. */
    public static Rules rulesOf(Ledger ledger, HostHandler handler, @Nullable Supervisor supervisor, Witness witness) {
        Settlement settlement = switch (HeadRecord.rules(ledger.head())) {
            case SOUND -> new SoundSettlement(ledger);
            case NODE -> new NodeSettlement(ledger, witness);
        };
        return new Rules(settlement, RuleSets.of(ledger), handler, supervisor);
    }
}
