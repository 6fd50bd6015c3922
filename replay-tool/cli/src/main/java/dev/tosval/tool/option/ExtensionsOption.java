package dev.tosval.tool.option;

import dev.tosval.core.state.Extension;
import java.util.EnumSet;
import java.util.Set;
import picocli.CommandLine.Option;

/** The {@code --extensions} option, as a picocli mixin. */
public final class ExtensionsOption {
    @Option(
            names = "--extensions",
            split = ",",
            paramLabel = "NAME",
            description = "Rule sets beyond TOS consensus: escrow, trust. None by default.")
    private Set<Extension> named = EnumSet.noneOf(Extension.class);

    /** Returns the rule sets asked for. */
    public Set<Extension> get() {
        Set<Extension> extensions = EnumSet.noneOf(Extension.class);
        extensions.addAll(named);
        return extensions;
    }
}
