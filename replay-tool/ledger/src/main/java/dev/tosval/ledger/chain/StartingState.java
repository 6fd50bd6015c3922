package dev.tosval.ledger.chain;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.EncryptedBalance;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.records.follow.Field;
import dev.tosval.history.internal.records.follow.FollowedState;
import dev.tosval.history.internal.records.follow.Intent;
import dev.tosval.history.internal.records.follow.Slot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Loads the state at a ledger's {@linkplain NodeLedger#start start} into an empty store. */
public final class StartingState {
    private final NodeLedger ledger;
    private final TopRecords top;
    private final Genesis genesis;
    private final Set<Bytes32> guessedAgents = new TreeSet<>();
    private boolean hasCiphertexts;

    /** Reads the state. The store holds it once {@link #finish} returns. */
    public StartingState(NodeLedger ledger, StateStore store, RuleBook rules) {
        this.ledger = ledger;
        top = new TopRecords(ledger);
        genesis = new Genesis(store).rules(rules);
        if (rules == RuleBook.NODE) {
            genesis.historyStart(0);
        }
        loadVersions();
        if (ledger.start() > 0) {
            loadUnversioned();
        }
    }

    /** Returns the agents whose record or keys at the start the ledger no longer tells for sure. */
    public Set<Bytes32> guessedAgents() {
        return guessedAgents;
    }

    public boolean hasCiphertexts() {
        return hasCiphertexts;
    }

    /** Lets the caller add its notes, and makes the state durable. */
    public void finish(Consumer<FollowedState> notes) {
        FollowedState.in(genesis, notes);
        Emission emission = ledger.emissionAt(ledger.start());
        genesis.finish(
                new Globals(ledger.network().chainId(), ledger.start(), emission.burned(), emission.emitted(), 0));
    }

    private void loadVersions() {
        new Versions(ledger).upToStart(new Versions.Visitor() {
            @Override
            public void version(long topoheight, Slot slot, @Nullable Object value) {
                hasCiphertexts |= value instanceof EncryptedBalance ciphertext && !ciphertext.isZero();
                FollowedState.in(genesis, state -> state.set(slot, value, topoheight));
            }

            @Override
            public void spent(long topoheight, Slot slot, long rest) {
                FollowedState.in(genesis, state -> state.spentFrom(slot, topoheight, rest));
            }
        });
    }

    private void loadUnversioned() {
        Map<Bytes32, AgentPast> changed = new HashMap<>();
        Map<Bytes32, Optional<String>> names = new HashMap<>(); // empty if registered after the start
        top.forEachTransaction((hash, tx) -> {
            boolean later = !isEarlier(tx) && ledger.executor(hash).isPresent();
            tx.name()
                    .ifPresent(name -> names.merge(
                            TopRecords.hashOfName(name),
                            later ? Optional.empty() : Optional.of(name),
                            (one, other) -> one.isEmpty() ? one : other));
            if (later && tx.isAgentPayload()) {
                changed.computeIfAbsent(tx.source(), _ -> new AgentPast()).later(tx);
            }
        });
        if (!changed.isEmpty()) {
            top.forEachTransaction((_, tx) -> {
                AgentPast past = changed.get(tx.source());
                if (past != null && tx.isAgentPayload() && isEarlier(tx)) {
                    past.earlier(tx);
                }
            });
        }
        top.forEachAgent(agent -> addAgent(agent, changed.getOrDefault(agent.address(), new AgentPast())));
        top.forEachName((hash, owner) -> names.getOrDefault(hash, Optional.of(TopRecords.standIn(hash)))
                .ifPresent(name -> genesis.name(name, owner)));
    }

    private void addAgent(AgentAccount atTop, AgentPast past) {
        List<SessionKey> keys = past.keys(top.sessionKeys(atTop.address()));
        past.record(atTop).ifPresent(agent -> FollowedState.in(genesis, state -> state.addAgent(agent, keys)));
        if (past.isGuessed()) {
            guessedAgents.add(atTop.address());
        }
    }

    /** Pruning deletes which block executed an old transaction, but its nonce still dates it. */
    private boolean isEarlier(Intent tx) {
        AtomicLong next = new AtomicLong();
        FollowedState.in(genesis, state -> {
            next.set(state.get(new Slot(tx.source(), Field.NONCE)) instanceof Long nonce ? nonce : 0);
        });
        return Long.compareUnsigned(tx.nonce(), next.get()) < 0;
    }
}
