package dev.tosval.ledger.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.SessionKey;
import dev.tosval.history.internal.records.follow.Intent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Works out what an agent's record and keys were where a pruned ledger starts. What no later transaction changed is as at
 * the top. The rest is played again from the earlier transactions, which pruning keeps, in the order of their nonces.
 */
final class AgentPast {
    /** The first later transaction about each session key, by its id. */
    private final Map<Long, Intent> laterOnKey = new HashMap<>();

    private final NavigableMap<Long, Intent> earlier = new TreeMap<>(Long::compareUnsigned);
    private boolean registeredLater;
    private boolean recordChangedLater;
    private boolean guessed;

    /** Takes an agent payload that was executed after the start. They all come before any {@link #earlier}. */
    void later(Intent tx) {
        registeredLater |= tx.registersAgent();
        recordChangedLater |= tx.keyId().isEmpty();
        tx.keyId().ifPresent(id -> laterOnKey.merge(id, tx, AgentPast::firstOf));
    }

    /** Takes an agent payload whose nonce was used before the start. Which of two with one nonce ran is not recorded. */
    void earlier(Intent tx) {
        guessed |= earlier.put(tx.nonce(), tx) != null;
    }

    Optional<AgentAccount> record(AgentAccount atTop) {
        if (registeredLater) {
            return Optional.empty();
        }
        AgentAccount record = atTop;
        if (recordChangedLater) {
            guessed |= earlier.values().stream().noneMatch(Intent::registersAgent);
            for (Intent tx : earlier.values()) {
                record = tx.applyTo(record);
            }
        }
        return Optional.of(record);
    }

    List<SessionKey> keys(List<SessionKey> atTop) {
        List<SessionKey> keys = new ArrayList<>(atTop);
        keys.removeIf(key -> laterOnKey.containsKey(key.keyId()));
        laterOnKey.forEach((id, first) -> {
            if (first.addedKey().isEmpty()) {
                keys.add(lastAdded(id).orElseGet(() -> standIn(id)));
            }
        });
        return keys;
    }

    /** Returns whether {@link #record} or {@link #keys} had to guess. */
    boolean isGuessed() {
        return guessed && !registeredLater;
    }

    private Optional<SessionKey> lastAdded(long id) {
        return earlier.reversed().values().stream()
                .flatMap(tx -> tx.addedKey().stream())
                .filter(key -> key.keyId() == id)
                .findFirst();
    }

    /** A key that can be revoked and can sign nothing: it has expired, and is not a point. */
    private SessionKey standIn(long id) {
        guessed = true;
        return new SessionKey(id, Bytes32.fromHex("ff".repeat(24) + "%016x".formatted(id)), 0, 1, List.of(), List.of());
    }

    private static Intent firstOf(Intent one, Intent other) {
        return Long.compareUnsigned(one.nonce(), other.nonce()) <= 0 ? one : other;
    }
}
