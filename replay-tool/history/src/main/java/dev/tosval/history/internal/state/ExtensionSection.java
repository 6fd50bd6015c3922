package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.escrow.EscrowRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.trust.records.FeedbackRecords;
import dev.tosval.core.internal.trust.records.IdentityRecords;
import dev.tosval.core.internal.trust.records.TrustTables;
import dev.tosval.core.internal.trust.records.ValidationRecords;
import dev.tosval.core.state.Extension;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.escrow.EscrowJson;
import dev.tosval.history.internal.escrow.EscrowParser;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.json.JsonOutput;
import dev.tosval.history.internal.trust.TrustJson;
import dev.tosval.history.internal.trust.TrustParser;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A list of an opt-in rule set: one table's records. The rule set rebuilds its indexes from them. */
record ExtensionSection<T>(
        String member,
        Extension extension,
        Table table,
        Function<JsonInput, T> parse,
        BiConsumer<Ledger, T> add,
        BiFunction<Bytes32, Row, JsonObject> show)
        implements StateSection {
    static final StateSection ESCROWS = new ExtensionSection<>(
            "escrows",
            Extension.ESCROW,
            EscrowRecord.TABLE,
            EscrowParser::escrow,
            EscrowRecord::add,
            (id, row) -> EscrowJson.of(EscrowRecord.read(id, row)));

    static final StateSection IDENTITIES = new ExtensionSection<>(
            "identities",
            Extension.TRUST,
            TrustTables.IDENTITIES,
            TrustParser::identity,
            (ledger, identity) -> new IdentityRecords(ledger).load(identity),
            (_, row) -> TrustJson.of(IdentityRecords.read(row)));

    static final StateSection FEEDBACK = new ExtensionSection<>(
            "feedback",
            Extension.TRUST,
            TrustTables.FEEDBACK,
            TrustParser::feedback,
            (ledger, feedback) -> new FeedbackRecords(ledger).load(feedback),
            (_, row) -> TrustJson.of(FeedbackRecords.read(row)));

    static final StateSection VALIDATIONS = new ExtensionSection<>(
            "validations",
            Extension.TRUST,
            TrustTables.VALIDATIONS,
            TrustParser::validation,
            (ledger, validation) -> new ValidationRecords(ledger).load(validation),
            (_, row) -> TrustJson.of(ValidationRecords.read(row)));

    @Override
    public boolean isLoadedWith(Set<Extension> extensions) {
        return extensions.contains(extension);
    }

    @Override
    public void load(JsonInput in, Genesis genesis) {
        T value = parse.apply(in);
        genesis.records(ledger -> add.accept(ledger, value));
    }

    @Override
    public void dump(StateStore store, StateWriter out) {
        StateSections.forEach(store, table, (key, row) -> finishObject(out.record(member), show.apply(key, row)));
    }

    private static void finishObject(JsonOutput json, JsonObject object) {
        object.members().forEach((name, value) -> write(json.name(name), value));
        json.endObject();
    }

    private static void write(JsonOutput json, @Nullable Object value) {
        switch (value) {
            case JsonObject object -> finishObject(json.beginObject(), object);
            case List<?> items -> {
                json.beginArray();
                items.forEach(item -> write(json, item));
                json.endArray();
            }
            case Bytes32 key -> json.hex(key);
            case Boolean flag -> json.bool(flag);
            case Number number -> json.unsigned(number.longValue());
            case String text -> json.text(text);
            case null, default -> throw new IllegalStateException("a state file has no form for " + value);
        }
    }
}
