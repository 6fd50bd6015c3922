package dev.tosval.core.internal.rules;

import dev.tosval.core.internal.wire.PayloadFormat;

/** An opt-in family of transaction types: its payloads' format and its rules. */
public interface RuleSet extends PayloadFormat {
    /** Returns rules for one thread's use. */
    PayloadRules newRules();
}
