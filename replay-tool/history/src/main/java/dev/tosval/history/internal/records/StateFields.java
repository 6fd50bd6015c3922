package dev.tosval.history.internal.records;

import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.BalanceHistory;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.Multisig;
import dev.tosval.core.state.SessionKey;
import dev.tosval.history.internal.json.JsonObject;
import java.util.List;
import java.util.function.Function;

/** The values of the consensus state under the names that state files use. */
public final class StateFields {
    private StateFields() {}

    public static JsonObject of(Globals globals) {
        return new JsonObject()
                .put("network_chain_id", globals.chainId())
                .put("block_height", globals.topoheight())
                .put("total_burned", globals.totalBurned())
                .put("total_supply", globals.totalSupply())
                .put("timestamp", globals.timestamp());
    }

    public static JsonObject of(Account account) {
        return new JsonObject()
                .put("balance", account.balance())
                .put("nonce", account.nonce())
                .put("frozen", account.frozen())
                .put("energy", account.energy())
                .put("flags", account.flags())
                .put("data", account.data());
    }

    public static JsonObject of(AgentAccount agent) {
        return new JsonObject()
                .put("controller", agent.controller())
                .put("policy_hash", agent.policyHash())
                .put("status", agent.frozen() ? 1 : 0)
                .put("energy_pool", agent.energyPool().orElse(null))
                .put("session_key_root", agent.sessionKeyRoot().orElse(null));
    }

    public static JsonObject of(SessionKey key) {
        return new JsonObject()
                .put("key_id", key.keyId())
                .put("public_key", key.publicKey())
                .put("expiry_topoheight", key.expiryTopoheight())
                .put("max_value_per_window", key.maxValue())
                .put("allowed_targets", key.allowedTargets())
                .put("allowed_assets", key.allowedAssets());
    }

    public static JsonObject of(Multisig multisig) {
        return new JsonObject().put("threshold", multisig.threshold()).put("participants", multisig.participants());
    }

    public static JsonObject of(EnergyRecords records) {
        return new JsonObject()
                .put("freeze_records", each(records.freezes(), StateFields::freeze))
                .put("delegated_records", each(records.delegations(), StateFields::delegation))
                .put("pending_unfreezes", each(records.pendingUnfreezes(), StateFields::pending));
    }

    public static JsonObject of(BalanceHistory history) {
        return new JsonObject()
                .put("last_spent", history.lastSpent())
                .put("rest", history.rest())
                .put("versions", each(history.versions(), StateFields::version));
    }

    private static JsonObject version(BalanceHistory.Version version) {
        return new JsonObject().put("topoheight", version.topoheight()).put("balance", version.balance());
    }

    private static <T> List<JsonObject> each(List<T> items, Function<T, JsonObject> fields) {
        return items.stream().map(fields).toList();
    }

    private static JsonObject freeze(EnergyRecords.Freeze freeze) {
        return new JsonObject()
                .put("amount", freeze.amount())
                .put("energy_gained", freeze.energyGained())
                .put("duration_days", freeze.durationDays())
                .put("freeze_height", freeze.freezeHeight())
                .put("unlock_height", freeze.unlockHeight());
    }

    private static JsonObject delegation(EnergyRecords.Delegation delegation) {
        List<JsonObject> entries = delegation.shares().stream()
                .map(share ->
                        new JsonObject().put("delegatee", share.delegatee()).put("amount", share.amount()))
                .toList();
        return new JsonObject()
                .put("entries", entries)
                .put("duration_days", delegation.durationDays())
                .put("freeze_height", delegation.freezeHeight())
                .put("unlock_height", delegation.unlockHeight());
    }

    private static JsonObject pending(EnergyRecords.PendingUnfreeze pending) {
        return new JsonObject().put("amount", pending.amount()).put("expire_height", pending.expireHeight());
    }
}
