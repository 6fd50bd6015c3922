package dev.tosval.server.method;

import dev.tosval.core.address.Address;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.EnergyRecords.Delegation;
import dev.tosval.core.state.EnergyRecords.Freeze;
import dev.tosval.core.state.EnergyRecords.PendingUnfreeze;
import dev.tosval.core.state.EnergyRecords.Share;
import dev.tosval.history.internal.json.JsonObject;
import java.util.List;
import java.util.function.ToLongFunction;

/** Renders an account's energy as the node does, seen from the topoheight {@code tip}. */
record EnergyJson(int chainId, long tip) {
    private static final int ENERGY_PER_TOS_DAY = 2;

    JsonObject of(Account account, EnergyRecords records) {
        return new JsonObject()
                .put("frozen_tos", account.frozen())
                .put("energy", account.energy())
                .put("available_energy", account.energy())
                .put("last_update", tip)
                .put(
                        "freeze_records",
                        records.freezes().stream().map(this::freeze).toList())
                .put(
                        "delegated_records",
                        records.delegations().stream().map(this::delegation).toList())
                .put(
                        "pending_unfreezes",
                        records.pendingUnfreezes().stream().map(this::pending).toList());
    }

    private JsonObject freeze(Freeze freeze) {
        return lock(freeze.durationDays(), freeze.freezeHeight(), freeze.unlockHeight())
                .put("amount", freeze.amount())
                .put("energy_gained", freeze.energyGained());
    }

    private JsonObject delegation(Delegation delegation) {
        List<Share> shares = delegation.shares();
        ToLongFunction<Share> energy = share -> Long.divideUnsigned(share.amount(), Assets.UNITS_PER_TOS)
                * ENERGY_PER_TOS_DAY
                * delegation.durationDays();
        List<JsonObject> entries = shares.stream()
                .map(share -> new JsonObject()
                        .put("delegatee", Address.of(share.delegatee(), chainId))
                        .put("amount", share.amount())
                        .put("energy", energy.applyAsLong(share)))
                .toList();
        return lock(delegation.durationDays(), delegation.freezeHeight(), delegation.unlockHeight())
                .put("total_amount", shares.stream().mapToLong(Share::amount).sum())
                .put("total_energy", shares.stream().mapToLong(energy).sum())
                .put("entries", entries);
    }

    private JsonObject pending(PendingUnfreeze pending) {
        return new JsonObject()
                .put("amount", pending.amount())
                .put("expire_topoheight", pending.expireHeight())
                .put("remaining_blocks", blocksUntil(pending.expireHeight()))
                .put("can_withdraw", blocksUntil(pending.expireHeight()) == 0);
    }

    private JsonObject lock(long days, long from, long until) {
        return new JsonObject()
                .put("duration", Long.toUnsignedString(days) + "_days")
                .put("freeze_topoheight", from)
                .put("unlock_topoheight", until)
                .put("remaining_blocks", blocksUntil(until))
                .put("can_unlock", blocksUntil(until) == 0);
    }

    private long blocksUntil(long topoheight) {
        return Long.compareUnsigned(topoheight, tip) > 0 ? topoheight - tip : 0;
    }
}
