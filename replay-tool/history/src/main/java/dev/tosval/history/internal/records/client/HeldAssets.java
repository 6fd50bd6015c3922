package dev.tosval.history.internal.records.client;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.store.StateStore;
import java.util.HashSet;
import java.util.Set;

/** Finds the assets of a state without sorting its accounts. */
public final class HeldAssets {
    private HeldAssets() {}

    /** Returns those other than TOS in which some account has a balance. The store must not change meanwhile. */
    public static Set<Bytes32> in(StateStore store) {
        Set<Bytes32> assets = new HashSet<>();
        store.scan(
                Tables.BALANCES.id(),
                (key, _, _, _) -> assets.add(Bytes32.read(key.bytes(), key.length() - Bytes32.LENGTH)));
        return assets;
    }
}
