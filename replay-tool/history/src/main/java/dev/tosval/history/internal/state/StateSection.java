package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.state.Extension;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.json.JsonInput;
import java.util.Set;

/** A top-level list of a state file: how one of its records is loaded, and how all are dumped. */
interface StateSection {
    /** Returns the member's name. */
    String member();

    /** Returns whether the list is loaded under these rule sets. If not, it is ignored like any unknown member. */
    default boolean isLoadedWith(Set<Extension> extensions) {
        return true;
    }

    /** Reads the record here. An {@link IllegalArgumentException} is reported with the record's line. */
    void load(JsonInput in, Genesis genesis);

    /** Writes the store's records in canonical order, each through {@link StateWriter#record}. */
    void dump(StateStore store, StateWriter out);
}
