package dev.tosval.history.input;

import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The rules that a chain is judged by. A store, a checkpoint and a record keep theirs, and refuse others.
 *
 * @param book the sound rules or the node's
 * @param extensions the opt-in rule sets
 */
public record ChainRules(RuleBook book, Set<Extension> extensions) {
    /** The sound rules, with no extension. */
    public static final ChainRules DEFAULT = new ChainRules(RuleBook.SOUND, Set.of());

    /** Copies the set, in the order of the constants. */
    public ChainRules {
        Set<Extension> ordered = EnumSet.noneOf(Extension.class);
        ordered.addAll(extensions);
        extensions = Collections.unmodifiableSet(ordered);
    }

    /** Returns the extensions' names. */
    public List<String> extensionLabels() {
        return extensions.stream().map(Extension::label).toList();
    }
}
