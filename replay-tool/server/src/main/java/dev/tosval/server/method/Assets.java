package dev.tosval.server.method;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.store.StateStore;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The assets that exist. We keep no register of them, but only a contract could make one, so they are the two native
 * ones and those in which some account has a balance. Immutable.
 */
public final class Assets {
    private static final Bytes32 UNO = Bytes32.fromHex("00".repeat(Bytes32.LENGTH - 1) + "01");

    private final Set<Bytes32> known = new HashSet<>(List.of(Ledger.TOS, UNO));

    /** Reads a store on which no validator is open. */
    public Assets(StateStore store) {
        store.scan(
                Tables.BALANCES.id(),
                (key, _, _, _) -> known.add(Bytes32.read(key.bytes(), key.length() - Bytes32.LENGTH)));
    }

    boolean exists(Bytes32 asset) {
        return known.contains(asset);
    }
}
