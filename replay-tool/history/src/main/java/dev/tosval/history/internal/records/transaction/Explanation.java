package dev.tosval.history.internal.records.transaction;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.proof.Proofs;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.rules.Signatures;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.store.RecordSource;
import dev.tosval.history.internal.json.FieldText;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.inspect.RecordChange;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One transaction explained. It is immutable, and shares nothing with what it was made from.
 *
 * @param fields what the bytes say, if they decode
 * @param topoheight of the block it was judged in, unless there was no state
 * @param outcome the verdict, unless there was no state and it depends on one
 * @param signer who signed, if that was found
 * @param checks every check, in order
 * @param changes what it does, with its credits as the end of the block will add them
 * @param node what only the node rules do
 */
public record Explanation(
        Optional<JsonObject> fields,
        OptionalLong topoheight,
        Optional<TransactionResult> outcome,
        Optional<SigningKey> signer,
        List<Check> checks,
        List<RecordChange> changes,
        NodeEffects node) {

    /**
     * The key that signed.
     *
     * @param keyId meaningful for a session key
     */
    public record SigningKey(SignerRole role, long keyId, Bytes32 publicKey) {}

    /**
     * Judges a hashed transaction as the first of the block after the state's tip, as in a {@link Purpose#DRY_RUN dry run}
     * if there is a supervisor. The state is only read.
     */
    public static Explanation of(
            RecordSource state,
            TransactionView tx,
            Signatures signatures,
            Proofs proofs,
            @Nullable Supervisor supervisor) {
        long next = new LedgerView(state).globals().topoheight() + 1;
        return new Explainer(state, next, supervisor).explain(tx, signatures, proofs);
    }

    /** Returns the members of a verdict line, and the rest beside them. */
    public JsonObject toJson() {
        JsonObject json = new JsonObject()
                .put("topoheight", topoheight.isPresent() ? topoheight.getAsLong() : null)
                .put("hash", fields.map(named -> named.members().get("hash")).orElse(null))
                .put("verdict", outcome.map(result -> result.verdict().label()).orElse(null))
                .put("code", outcome.map(TransactionResult::code).orElse(null))
                .put("reason", outcome.map(TransactionResult::reason).orElse(null))
                .put("signer", signer.map(key -> key.role.label()).orElse(null))
                .put("signer_key", signer.map(SigningKey::publicKey).orElse(null));
        signer.filter(key -> key.role == SignerRole.SESSION).ifPresent(key -> json.put("key_id", key.keyId));
        node.addTo(json, failedInExecution());
        return json.put("fee_payer", outcome.map(TransactionResult::feePayer).orElse(null))
                .put("transaction", fields.orElse(null))
                .put("checks", checks.stream().map(Check::toJson).toList())
                .put("changes", changes.stream().flatMap(RecordChange::toJson).toList());
    }

    /** Returns the text for people, for the caller to make safe. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        addSection("Transaction", fields.map(FieldText::lines).orElse(List.of()).stream(), lines);
        addSection("Signed by", signer.map(Explanation::describe).stream(), lines);
        addSection(
                topoheight.isPresent()
                        ? "Checks, at topoheight " + Long.toUnsignedString(topoheight.getAsLong())
                        : "Checks",
                checks.stream().flatMap(Check::lines),
                lines);
        addSection("Figures", node.figureLines(), lines);
        addSection("Cost under the node rules", node.costLines(failedInExecution()), lines);
        addSection("Changes", changes.stream().flatMap(RecordChange::lines), lines);
        lines.add("Verdict: " + outcome.map(this::describe).orElse("none without a state; give --state"));
        return lines;
    }

    private boolean failedInExecution() {
        return outcome.filter(TransactionResult::failedInExecution).isPresent();
    }

    private String describe(TransactionResult result) {
        if (result.isAccepted()) {
            return result.verdict().label() + "; the fee payer is " + result.feePayer();
        }
        return String.format(Locale.ROOT, "%s (0x%04X): %s", result.verdict().label(), result.code(), result.reason());
    }

    private static String describe(SigningKey key) {
        String role = switch (key.role) {
            case ACCOUNT -> "the account's own key";
            case OWNER -> "the owner";
            case CONTROLLER -> "the controller";
            case SESSION -> "session key " + Long.toUnsignedString(key.keyId);
        };
        return role + ", " + key.publicKey;
    }

    private static void addSection(String heading, Stream<String> content, List<String> lines) {
        List<String> indented = content.map(line -> "  " + line).toList();
        if (!indented.isEmpty()) {
            lines.add(heading);
            lines.addAll(indented);
            lines.add("");
        }
    }
}
