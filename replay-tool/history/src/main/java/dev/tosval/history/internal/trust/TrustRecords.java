package dev.tosval.history.internal.trust;

import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.trust.TrustRuleSet;
import dev.tosval.core.internal.trust.records.FeedbackRecords;
import dev.tosval.core.internal.trust.records.IdentityRecords;
import dev.tosval.core.internal.trust.records.TrustTables;
import dev.tosval.core.internal.trust.records.ValidationRecords;
import dev.tosval.core.internal.trust.wire.TrustOperation;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.state.Extension;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.DescribedPayload;
import dev.tosval.history.internal.records.RecordKind;
import dev.tosval.history.internal.records.RecordLayout;
import dev.tosval.history.internal.records.RuleSetRecords;
import dev.tosval.history.internal.records.Violations;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;

/** Identities, feedback and validations in state files, reports and checks. */
public final class TrustRecords implements RuleSetRecords {
    @Override
    public Extension extension() {
        return Extension.TRUST;
    }

    @Override
    public List<RecordKind<?>> kinds() {
        return List.of(
                new RecordKind<>(
                        "identities",
                        ofAgent(TrustTables.IDENTITIES, "identity", row -> TrustJson.of(IdentityRecords.read(row))),
                        (_, row) -> IdentityRecords.read(row),
                        (ledger, identity) -> new IdentityRecords(ledger).load(identity),
                        TrustParser::identity,
                        TrustJson::of,
                        (_, _, _) -> {}),
                new RecordKind<>(
                        "feedback",
                        ofAgent(TrustTables.FEEDBACK, "feedback", row -> TrustJson.of(FeedbackRecords.read(row))),
                        (_, row) -> FeedbackRecords.read(row),
                        (ledger, feedback) -> new FeedbackRecords(ledger).load(feedback),
                        TrustParser::feedback,
                        TrustJson::of,
                        (feedback, state, violations) -> requireIdentity(feedback.agent(), state, violations)),
                new RecordKind<>(
                        "validations",
                        ofAgent(
                                TrustTables.VALIDATIONS,
                                "validation",
                                row -> TrustJson.of(ValidationRecords.read(row))),
                        (_, row) -> ValidationRecords.read(row),
                        (ledger, validation) -> new ValidationRecords(ledger).load(validation),
                        TrustParser::validation,
                        TrustJson::of,
                        (validation, state, violations) -> requireIdentity(validation.agent(), state, violations)));
    }

    @Override
    public List<RecordLayout> indexes() {
        return RecordLayout.indexes(TrustTables.INDEXES, "trust_index");
    }

    @Override
    public Optional<DescribedPayload> describe(TransactionView tx) {
        return new TrustRuleSet().hasType(tx.type())
                ? Optional.of(TrustPayloadJson.describe(TrustOperation.of(tx)))
                : Optional.empty();
    }

    private static void requireIdentity(long agent, Ledger state, Violations violations) {
        violations.require(state.overlay().row(TrustTables.IDENTITIES, agent).exists(), "belongs to no identity");
    }

    private static RecordLayout ofAgent(Table table, String name, Function<Row, JsonObject> fields) {
        return new RecordLayout(table, name, TrustRecords::agentKey, fields, false);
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
