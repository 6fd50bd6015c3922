package dev.tosval.core.internal.trust;

import dev.tosval.core.internal.rules.PayloadRules;
import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.core.internal.trust.wire.TrustOperation;
import dev.tosval.core.internal.wire.WireReader;

/** Identity, reputation and validation after the 2025-10-08 text of ERC-8004. TOS never had these types. */
public final class TrustRuleSet implements RuleSet {
    @Override
    public boolean hasType(int type) {
        return type >= TrustOperation.REGISTER && type <= TrustOperation.ANSWER_VALIDATION;
    }

    @Override
    public void skipPayload(int type, WireReader in) {
        TrustOperation.read(type, in);
    }

    @Override
    public PayloadRules newRules() {
        return new TrustRules();
    }
}
