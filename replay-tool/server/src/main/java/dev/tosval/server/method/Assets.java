package dev.tosval.server.method;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.client.HeldAssets;
import dev.tosval.server.rpc.RpcException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The assets that exist. We keep no register of them, but only a contract could make one, so they are the two native
 * ones and those in which some account has a balance. Immutable.
 */
public final class Assets {
    public static final long UNITS_PER_TOS = 100_000_000;

    static final Bytes32 TOS = Bytes32.ZERO;
    static final long MAX_SUPPLY = 184_000_000 * UNITS_PER_TOS;

    private static final Bytes32 UNO = Bytes32.fromHex("00".repeat(Bytes32.LENGTH - 1) + "01");
    private static final int DECIMALS = 8;
    private static final int TICKER_DIGITS = 8;

    private final Set<Bytes32> known = new TreeSet<>(List.of(TOS, UNO));

    /** Reads a store on which no validator is open. */
    public Assets(StateStore store) {

        known.addAll(HeldAssets.in(store));
    }

    boolean exists(Bytes32 asset) {
        return known.contains(asset);
    }

    /** Returns an account's balances by asset, in the order of their ids. */
    Map<Bytes32, Long> balances(StateView state, Bytes32 account) {
        Map<Bytes32, Long> balances = new LinkedHashMap<>();
        known.forEach(asset -> state.balance(account, asset).ifPresent(balance -> balances.put(asset, balance)));
        return balances;
    }

    /** A state says nothing about an asset, so one that is not native is named by its id and counted in units. */
    JsonObject describe(Bytes32 asset) {
        if (!exists(asset)) {
            throw RpcException.lookupFailed("Asset was not found", RpcException.NOT_FOUND);
        }
        boolean isNative = asset.equals(TOS) || asset.equals(UNO);
        String name = isNative
                ? (asset.equals(TOS) ? "TOS" : "UNO")
                : asset.toString().substring(0, TICKER_DIGITS);
        return new JsonObject()
                .put("asset", asset)
                .put("topoheight", 0)
                .put("decimals", isNative ? DECIMALS : 0)
                .put("name", name)
                .put("ticker", name)
                .put("max_supply", asset.equals(TOS) ? MAX_SUPPLY : null)
                .put("owner", null);
    }
}
