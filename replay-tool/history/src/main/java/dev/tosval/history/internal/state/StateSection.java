package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.records.StoredState;
import java.util.Optional;

/** A top-level list of a state file: how one of its records is loaded, and how all are dumped. */
interface StateSection {
    /** Returns the member's name. */
    String member();

    /** Returns the option without which the list is not loaded, if that was not given. */
    default Optional<String> missingOption(ChainRules rules) {
        return Optional.empty();
    }

    /** Reads the record here. An {@link IllegalArgumentException} is reported with the record's line. */
    void load(JsonInput in, Genesis genesis);

    /** Writes the state's records in canonical order, each through {@link StateWriter#record}. */
    void dump(StoredState state, StateWriter out);
}
