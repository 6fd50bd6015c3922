package dev.tosval.tool.option;

import picocli.CommandLine.Mixin;

/** All the options that set up a validator, as a picocli mixin: the rules, and the tuning. */
public final class ValidatorOptions extends TuningOptions {
    @Mixin
    private RulesOption rules = new RulesOption();

    /** Returns the options that choose the rules. */
    public RulesOption rules() {
        return rules;
    }
}
