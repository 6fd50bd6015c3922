package dev.tosval.tool.option;

import dev.tosval.core.state.RuleBook;
import dev.tosval.history.input.ChainRules;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options {@code --rules} and {@code --extensions}, as a picocli mixin. */
public final class RulesOption {
    @Option(
            names = "--rules",
            paramLabel = "sound|node",
            description =
                    "How a block is settled: sound, where a rejected transaction changes nothing (default), or as the node does.")
    private @Nullable RuleBook book;

    @Mixin
    private ExtensionsOption extensions = new ExtensionsOption();

    /** Returns the rules asked for. */
    public ChainRules get() {
        return orElse(ChainRules.DEFAULT);
    }

    /** Returns the rules asked for, with each option that was left out taken from {@code usual}. */
    public ChainRules orElse(ChainRules usual) {
        return new ChainRules(
                book == null ? usual.book() : book, extensions.get().isEmpty() ? usual.extensions() : extensions.get());
    }
}
