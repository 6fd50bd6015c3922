package dev.tosval.ledger.verify;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.state.StateView;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.internal.records.follow.Intent;
import dev.tosval.ledger.chain.NodeLedger;
import dev.tosval.ledger.chain.TopRecords;
import dev.tosval.ledger.database.Column;
import dev.tosval.ledger.database.Row;
import dev.tosval.ledger.verify.Difference.Subject;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Compares, in both directions, what has no versions and so can be compared only after the last block. */
final class TopComparison {
    private final NodeLedger ledger;
    private final TopRecords theirs;
    private final StoredState ours;
    private final Findings findings;

    /** How many of the ledger's names the replay does not have. */
    private long strayNames;

    TopComparison(NodeLedger ledger, StoredState state, Findings findings) {
        this.ledger = ledger;
        this.findings = findings;
        theirs = new TopRecords(ledger);
        ours = state;
    }

    /** Runs it, given how many executed marks the replayed blocks account for. */
    void run(long knownMarks) {
        compareAgents();
        compareNames();
        if (ledger.database().count(Column.TRANSACTIONS_EXECUTED) != knownMarks) {
            findStrayMarks();
        }
    }

    private void compareAgents() {
        StateView view = ours.view();
        theirs.forEachAgent(agent -> {
            compare(
                    agent.address(),
                    "agent_account",
                    agent,
                    view.agent(agent.address()).orElse(null));
        });
        theirs.forEachSessionKey((address, key) -> {
            compare(
                    address,
                    "session_key",
                    key,
                    view.sessionKey(address, key.keyId()).orElse(null));
        });
        ours.forEachAgent((agent, keys) -> {
            if (theirs.agent(agent.address()).isEmpty()) {
                compare(agent.address(), "agent_account", null, agent);
            }
            Set<Long> ids = new HashSet<>();
            theirs.sessionKeys(agent.address()).forEach(key -> ids.add(key.keyId()));
            for (SessionKey key : keys) {
                if (!ids.contains(key.keyId())) {
                    compare(agent.address(), "session_key", null, key);
                }
            }
        });
    }

    private void compareNames() {
        ours.forEachName((name, owner) -> {
            if (theirs.nameOwner(TopRecords.hashOfName(name)).equals(Optional.of(owner))) {
                strayNames--;
            } else {
                compare(owner, "name", null, name);
            }
        });
        theirs.forEachName((_, _) -> strayNames++);
        if (strayNames > 0) {
            findStrayNames();
        }
    }

    /** The node keeps only a name's hash. Its text is in the transaction that registered it, if the ledger has that. */
    private void findStrayNames() {
        Map<Bytes32, Bytes32> strays = new TreeMap<>();
        theirs.forEachName(strays::put);
        ours.forEachName((name, owner) -> strays.remove(TopRecords.hashOfName(name), owner));
        Map<Bytes32, String> texts = new HashMap<>();
        theirs.forEachTransaction((_, tx) -> tx.name()
                .filter(name -> strays.containsKey(TopRecords.hashOfName(name)))
                .ifPresent(name -> texts.put(TopRecords.hashOfName(name), name)));
        strays.forEach((hash, owner) -> {
            compare(owner, "name", texts.getOrDefault(hash, "the name with the hash " + hash), null);
        });
    }

    private void findStrayMarks() {
        Set<Bytes32> reported = new HashSet<>();
        findings.differences().stream()
                .filter(difference -> difference.subject().field().equals("executed"))
                .forEach(difference -> reported.addAll(difference.transactions()));
        ledger.database().scan(Column.TRANSACTIONS_EXECUTED, row -> {
            Bytes32 transaction = row.key(Row::bytes32);
            if (!reported.contains(transaction) && isStray(transaction, row.bytes32())) {
                Bytes32 source = ledger.database()
                        .find(Column.TRANSACTIONS, transaction.toArray())
                        .flatMap(body -> Intent.of(body.bytes()))
                        .map(Intent::source)
                        .orElse(null);
                String cause =
                        "the mark names block " + row.bytes32() + ", which is not in the chain or does not list it";
                add(new Subject(source, "executed"), true, false, List.of(transaction), cause);
            }
        });
    }

    /** The marks of a block that the node had not finished are no fault. */
    private boolean isStray(Bytes32 transaction, Bytes32 block) {
        Optional<Long> height = ledger.heightIfListing(block, transaction);
        return height.isEmpty() || (ledger.topoheightOf(block).isEmpty() && height.get() <= ledger.topHeight());
    }

    private void compare(Bytes32 address, String field, @Nullable Object inLedger, @Nullable Object inReplay) {
        if (inLedger == null || !inLedger.equals(inReplay)) {
            add(
                    new Subject(address, field),
                    inLedger,
                    inReplay,
                    List.of(),
                    inLedger == null ? Causes.NONE : Causes.ORPHAN);
        }
    }

    private void add(
            Subject subject, @Nullable Object inLedger, @Nullable Object inReplay, List<Bytes32> hashes, String cause) {
        findings.add(new Difference(ledger.top(), subject, Values.of(inLedger), Values.of(inReplay), hashes, cause));
    }
}
