package dev.tosval.history.internal.conformance;

import dev.tosval.core.store.StateStore;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One test vector, ready to run once.
 *
 * @param kind {@code input.kind}
 * @param wireHex the transactions; null if one is missing or empty
 * @param store holds {@code pre_state}, and belongs to whoever is given the case
 */
public record VectorCase(
        String name, String kind, @Nullable List<String> wireHex, StateStore store, Expectation expected) {
    static final String TRANSACTION = "tx";
    static final String BLOCK = "block";
    static final String ROUND_TRIP = "tx_roundtrip";

    /** Returns why the case cannot be run here, if it cannot. */
    Optional<String> obstacle() {
        if (!Set.of(TRANSACTION, BLOCK, ROUND_TRIP).contains(kind)) {
            return Optional.of("the kind is '" + kind + "'");
        }
        return wireHex == null ? Optional.of("wire_hex is missing or empty") : Optional.empty();
    }
}
