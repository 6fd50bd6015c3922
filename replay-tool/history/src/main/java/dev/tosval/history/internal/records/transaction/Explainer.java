package dev.tosval.history.internal.records.transaction;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.crypto.ScalarKernel;
import dev.tosval.core.internal.engine.RuleBooks;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.noderules.NodeReport;
import dev.tosval.core.internal.overlay.Changes;
import dev.tosval.core.internal.proof.DirectProofs;
import dev.tosval.core.internal.proof.Proofs;
import dev.tosval.core.internal.rules.DirectSignatures;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.rules.Rules;
import dev.tosval.core.internal.rules.Signatures;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordSource;
import dev.tosval.core.store.RecordValue;
import dev.tosval.history.internal.records.inspect.RecordChange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Judges the transactions of one block with the validator's own rules, and commits nothing. One thread uses it. */
public final class Explainer {
    private static final HexFormat HEX = HexFormat.of();

    private final RecordSource state;
    private final long topoheight;
    private final Ledger ledger;
    private final NodeReport report = new NodeReport();
    private final Rules rules;
    private final TransactionDecoder decoder;
    private final DirectSignatures direct = new DirectSignatures(new ScalarKernel());
    private final DirectProofs directProofs = new DirectProofs();

    /** By account and id. Under the node rules a key that failed to be stored still signs for the rest of its block. */
    private final Map<Map.Entry<Bytes32, Long>, Bytes32> unstoredKeys = new HashMap<>();

    public Explainer(RecordSource state, long topoheight) {
        this(state, topoheight, null);
    }

    Explainer(RecordSource state, long topoheight, @Nullable Supervisor supervisor) {
        this.state = state;
        this.topoheight = topoheight;
        ledger = new Ledger(state);
        rules = RuleBooks.rulesOf(ledger, HostHandler.NONE, supervisor, report);
        decoder = new TransactionDecoder(RuleSets.of(ledger));
        rules.beginBlock(topoheight, supervisor == null ? Purpose.CHECK : Purpose.DRY_RUN);
    }

    /** Applies an earlier transaction, and returns whether it stays in the block. */
    public boolean pass(byte[] wire) {
        TransactionView tx = decoder.decode(wire);
        Outcome outcome = judge(tx, direct.of(tx), directProofs.of(tx));
        return outcome.isAccepted() || outcome.failedInExecution();
    }

    /** Judges the block's next transaction. */
    public Explanation explain(byte[] wire) {
        TransactionView tx = decoder.decode(wire);
        return explain(tx, direct.of(tx), directProofs.of(tx));
    }

    Explanation explain(TransactionView tx, Signatures signatures, Proofs proofs) {
        LedgerView view = new LedgerView(ledger);
        Optional<Bytes32> source = tx.isDecoded() ? Optional.of(tx.source().copy()) : Optional.empty();
        Optional<AgentAccount> agent = source.flatMap(view::agent);
        boolean hasMultisig = source.flatMap(view::multisig).isPresent();
        Map<String, byte @Nullable []> before = writtenSoFar();
        Outcome outcome = judge(tx, signatures, proofs);
        List<RecordChange> changes = changes(before, writtenSoFar());
        return new Explanation(
                source.map(_ -> TransactionDescription.of(tx)),
                OptionalLong.of(topoheight),
                Optional.of(outcome),
                Optional.ofNullable(outcome.signer())
                        .map(role -> new Explanation.SigningKey(
                                role, outcome.keyId(), keyOf(role, outcome.keyId(), source.orElseThrow(), agent))),
                Check.of(tx, outcome, agent.isPresent(), hasMultisig, view.rules()),
                changes,
                NodeEffects.of(report, rules.fault()));
    }

    private Outcome judge(TransactionView tx, Signatures signatures, Proofs proofs) {
        Outcome outcome = new Outcome();
        rules.judge(tx, signatures, proofs, outcome, Integer.MAX_VALUE);
        if (outcome.failedInExecution() && tx.type() == TransactionTypes.AGENT_ACCOUNT) {
            AgentPayload payload = new AgentPayload().wrap(tx);
            if (payload.variant() == AgentPayload.ADD_SESSION_KEY) {
                SessionKey key = payload.sessionKey().toSessionKey();
                unstoredKeys.put(Map.entry(tx.source().copy(), key.keyId()), key.publicKey());
            }
        }
        return outcome;
    }

    private Bytes32 keyOf(SignerRole role, long keyId, Bytes32 source, Optional<AgentAccount> agent) {
        return switch (role) {
            case ACCOUNT, OWNER -> source;
            case CONTROLLER -> agent.orElseThrow().controller();
            case SESSION ->
                Objects.requireNonNullElseGet(
                        unstoredKeys.get(Map.entry(source, keyId)),
                        () -> new LedgerView(ledger)
                                .sessionKey(source, keyId)
                                .orElseThrow()
                                .publicKey());
        };
    }

    /** Returns the block's writes by key in hex, as if it ended here. A deleted record is null. */
    private Map<String, byte @Nullable []> writtenSoFar() {
        Map<String, byte @Nullable []> written = new HashMap<>();
        ledger.overlay().beginTransaction();
        rules.settleBalances();
        Changes changes = ledger.overlay().changes();
        changes.collectShared();
        changes.after()
                .forEach((key, bytes, offset, length) -> written.put(
                        key.toString(),
                        length == RecordList.ABSENT ? null : Arrays.copyOfRange(bytes, offset, offset + length)));
        ledger.overlay().undoTransaction();
        return written;
    }

    private List<RecordChange> changes(Map<String, byte @Nullable []> before, Map<String, byte @Nullable []> after) {
        Set<String> keys = new TreeSet<>(before.keySet());
        keys.addAll(after.keySet());
        List<RecordChange> changes = new ArrayList<>();
        for (String hex : keys) {
            RecordKey key = new RecordKey().set(HEX.parseHex(hex), 0, hex.length() / 2);
            byte[] old = before.containsKey(hex) ? before.get(hex) : stored(key);
            byte[] now = after.containsKey(hex) ? after.get(hex) : stored(key);
            if (!Arrays.equals(old, now)) {
                changes.add(RecordChange.of(key, old, now));
            }
        }
        return changes.stream().filter(change -> !change.isDerived()).toList();
    }

    private byte @Nullable [] stored(RecordKey key) {
        RecordValue value = new RecordValue();
        return state.read(key, value) ? Arrays.copyOf(value.bytes(), value.length()) : null;
    }
}
