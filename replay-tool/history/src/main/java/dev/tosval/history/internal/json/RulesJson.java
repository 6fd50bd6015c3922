package dev.tosval.history.internal.json;

import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Function;

/** Reads the members {@code rules} and {@code extensions}, which say how a chain is judged. */
public final class RulesJson {
    private RulesJson() {}

    /** Reads the value here as the name of a rule book. */
    public static RuleBook book(JsonInput in) {
        return in.isNull() ? RuleBook.SOUND : named(in, RuleBook.values(), RuleBook::label);
    }

    /** Reads the value here as a list of the names of rule sets. */
    public static Set<Extension> extensions(JsonInput in) {
        return Set.copyOf(in.list(item -> named(item, Extension.values(), Extension::label)));
    }

    private static <T> T named(JsonInput in, T[] choices, Function<T, String> label) {
        String name = in.text();
        return Arrays.stream(choices)
                .filter(choice -> label.apply(choice).equals(name))
                .findFirst()
                .orElseThrow(() -> in.error("it uses a rule set that this release does not know; upgrade tosval"));
    }
}
