package dev.tosval.history.internal.fields;

import dev.tosval.core.internal.escrow.EscrowRecord;
import dev.tosval.core.internal.escrow.ReleaseQueue;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.trust.records.FeedbackRecords;
import dev.tosval.core.internal.trust.records.IdentityRecords;
import dev.tosval.core.internal.trust.records.TrustTables;
import dev.tosval.core.internal.trust.records.ValidationRecords;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.history.internal.escrow.EscrowJson;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.trust.TrustJson;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;

/** How the records of the opt-in rule sets read: with the members that a state file gives them. */
final class ExtensionLayouts {
    static final List<RecordLayout> ALL = Stream.of(
                    Stream.of(
                            RecordLayout.of(EscrowRecord.TABLE, "escrow", EscrowJson::fields),
                            ofAgent(TrustTables.IDENTITIES, "identity", row -> TrustJson.of(IdentityRecords.read(row))),
                            ofAgent(TrustTables.FEEDBACK, "feedback", row -> TrustJson.of(FeedbackRecords.read(row))),
                            ofAgent(
                                    TrustTables.VALIDATIONS,
                                    "validation",
                                    row -> TrustJson.of(ValidationRecords.read(row)))),
                    indexes(ReleaseQueue.TABLES, "release_queue"),
                    indexes(TrustTables.INDEXES, "trust_index"))
            .flatMap(layouts -> layouts)
            .toList();

    private ExtensionLayouts() {}

    private static Stream<RecordLayout> indexes(List<Table> tables, String name) {
        return tables.stream().map(table -> RecordLayout.derived(table, name + "_" + Integer.toHexString(table.id())));
    }

    private static RecordLayout ofAgent(Table table, String name, Function<Row, JsonObject> fields) {
        return new RecordLayout(table, name, ExtensionLayouts::agentKey, fields, false);
    }

    /** Renders an agent's number, and then a client or request hash and an index if the key has them. */
    private static String agentKey(byte[] key) {
        WireReader in = new WireReader().wrap(key, 0, key.length);
        StringJoiner parts = new StringJoiner("/").add(Long.toUnsignedString(in.u64()));
        while (in.remaining() > 0) {
            parts.add(
                    in.remaining() == Long.BYTES
                            ? Long.toUnsignedString(in.u64())
                            : in.bytes32().toString());
        }
        return parts.toString();
    }
}
