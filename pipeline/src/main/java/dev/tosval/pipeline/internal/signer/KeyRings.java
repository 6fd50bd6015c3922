package dev.tosval.pipeline.internal.signer;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The key rings of the accounts seen lately, within a budget. Thread-safe. A ring is only ever a source of guesses, so a
 * stale or missing one costs time and nothing else.
 */
public final class KeyRings {
    private static final long MAX_BUDGET_BYTES = 128L << 20;

    private final ConcurrentHashMap<Bytes32, KeyRing> rings = new ConcurrentHashMap<>();
    private final AtomicLong bytes = new AtomicLong();
    private final long budgetBytes =
            Math.min(MAX_BUDGET_BYTES, Runtime.getRuntime().maxMemory() / 4);

    @Nullable
    KeyRing find(Bytes32 address) {
        return rings.get(address);
    }

    /** Reads an account's ring from a ledger that may lag, and so keeps it only if there is none yet. */
    public KeyRing load(Bytes32 address, Ledger ledger) {
        KeyRing ring = KeyRing.read(address, ledger, find(address));
        if (!ring.isPlain() && rings.putIfAbsent(ring.owner.key, ring) == null) {
            grow(ring.bytes());
        }
        return ring;
    }

    /** Takes note of a transaction that was just judged. One that {@code fellBack} shows that its source's ring is stale. */
    public void follow(TransactionView tx, boolean accepted, boolean fellBack, Ledger ledger) {
        if (fellBack
                || (accepted
                        && (tx.type() == TransactionTypes.AGENT_ACCOUNT || tx.type() == TransactionTypes.MULTISIG))) {
            refresh(tx.source(), ledger);
        }
    }

    /** Replaces an account's ring from the apply stage's ledger, which is the newest. */
    private void refresh(Bytes32 address, Ledger ledger) {
        KeyRing ring = KeyRing.read(address, ledger, find(address));
        KeyRing replaced = ring.isPlain() ? rings.remove(address) : rings.put(ring.owner.key, ring);
        grow((ring.isPlain() ? 0 : ring.bytes()) - (replaced == null ? 0 : replaced.bytes()));
    }

    private void grow(long extra) {
        if (bytes.addAndGet(extra) <= budgetBytes) {
            return;
        }
        // The map's order is as good as random, and every eighth ring keeps the survivors spread over it.
        int position = ThreadLocalRandom.current().nextInt(8);
        for (KeyRing ring : rings.values()) {
            if (position++ % 8 == 0 && rings.remove(ring.owner.key, ring)) {
                bytes.addAndGet(-ring.bytes());
            }
        }
    }
}
