package dev.tosval.history.internal.fields;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.ledger.EnergyRecord;
import dev.tosval.core.internal.ledger.GlobalsRecord;
import dev.tosval.core.internal.ledger.MultisigRecord;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.Multisig;
import dev.tosval.core.state.SessionKey;
import dev.tosval.history.internal.json.JsonObject;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The records of the consensus rules, under the names that state files use. */
final class ConsensusFields {
    private ConsensusFields() {}

    static JsonObject globals(Row row) {
        Globals globals = GlobalsRecord.read(row);
        return new JsonObject()
                .put("network_chain_id", globals.chainId())
                .put("block_height", globals.topoheight())
                .put("total_burned", globals.totalBurned())
                .put("total_supply", globals.totalSupply())
                .put("timestamp", globals.timestamp());
    }

    static JsonObject account(Row row) {
        Account account = AccountRecord.read(Bytes32.ZERO, row);
        return new JsonObject()
                .put("balance", account.balance())
                .put("nonce", account.nonce())
                .put("frozen", account.frozen())
                .put("energy", account.energy())
                .put("flags", account.flags())
                .put("data", account.data());
    }

    static JsonObject balance(Row row) {
        return new JsonObject().put("balance", AccountRecord.balance(row));
    }

    static JsonObject agent(Row row) {
        AgentAccount agent = AgentRecord.read(Bytes32.ZERO, row);
        return new JsonObject()
                .put("controller", agent.controller())
                .put("policy_hash", agent.policyHash())
                .put("status", agent.frozen() ? 1 : 0)
                .put("energy_pool", agent.energyPool().orElse(null))
                .put("session_key_root", agent.sessionKeyRoot().orElse(null));
    }

    static JsonObject sessionKey(Row row) {
        SessionKey key = new SessionKeyView().wrap(row.bytes(), 0).toSessionKey();
        return new JsonObject()
                .put("key_id", key.keyId())
                .put("public_key", key.publicKey())
                .put("expiry_topoheight", key.expiryTopoheight())
                .put("max_value_per_window", key.maxValue())
                .put("allowed_targets", key.allowedTargets())
                .put("allowed_assets", key.allowedAssets());
    }

    static JsonObject multisig(Row row) {
        Multisig multisig = MultisigRecord.read(row);
        return new JsonObject().put("threshold", multisig.threshold()).put("participants", multisig.participants());
    }

    static JsonObject energy(Row row) {
        EnergyRecords records = EnergyRecord.read(row);
        return new JsonObject()
                .put(
                        "freeze_records",
                        records.freezes().stream().map(ConsensusFields::freeze).toList())
                .put(
                        "delegated_records",
                        records.delegations().stream()
                                .map(ConsensusFields::delegation)
                                .toList())
                .put(
                        "pending_unfreezes",
                        records.pendingUnfreezes().stream()
                                .map(ConsensusFields::pending)
                                .toList());
    }

    static String name(byte[] key) {
        return new String(key, StandardCharsets.UTF_8).replace("\0", "");
    }

    static JsonObject nameOwner(Row row) {
        return new JsonObject().put("owner", row.getBytes32(0));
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
