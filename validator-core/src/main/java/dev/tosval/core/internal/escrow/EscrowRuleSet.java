package dev.tosval.core.internal.escrow;

import dev.tosval.core.internal.rules.PayloadRules;
import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.core.internal.wire.WireReader;

/** Task escrow as TOS had it from 2026-01-17 to 2026-02-09, without arbitration. */
public final class EscrowRuleSet implements RuleSet {
    @Override
    public boolean hasType(int type) {
        return type >= EscrowOperation.CREATE && type <= EscrowOperation.CHALLENGE;
    }

    @Override
    public void skipPayload(int type, WireReader in) {
        EscrowOperation.read(type, in);
    }

    @Override
    public PayloadRules newRules() {
        return new EscrowRules();
    }
}
