package dev.tosval.history.internal.records;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.json.JsonObject;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One table of an opt-in rule set, which is one list of a state file.
 *
 * @param member the list's name
 * @param layout how its records read to people
 * @param read turns the first 32 bytes of a key, and its row, into a value
 * @param add stores a value and updates the indexes; it throws {@link IllegalArgumentException} if a rule is broken
 * @param parse reads a value from a state file
 * @param fields writes one
 * @param check says what no rule could have made
 */
public record RecordKind<T>(
        String member,
        RecordLayout layout,
        BiFunction<Bytes32, Row, T> read,
        BiConsumer<Ledger, T> add,
        Function<JsonInput, T> parse,
        Function<T, JsonObject> fields,
        Invariant<T> check) {
    /** What holds of a value in its state. */
    public interface Invariant<T> {
        void check(T value, Ledger state, Violations violations);
    }

    /** Reads the record here into a starting state. */
    public void load(JsonInput in, Genesis genesis) {
        T value = parse.apply(in);
        genesis.records(ledger -> add.accept(ledger, value));
    }

    public void forEach(StoredState state, Consumer<JsonObject> visitor) {
        state.forEach(layout.table(), (key, row) -> visitor.accept(fields.apply(read.apply(key, row))));
    }
}
