package dev.tosval.ledger.rpc;

import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.EnergyPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.PrivacyPayloads;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.SessionKey;
import java.io.ByteArrayOutputStream;
import java.util.List;

/** Reads the payloads whose JSON says everything. A fault is an {@link IllegalArgumentException}. */
final class PayloadJson {
    /** The JSON never shows a privacy section, so only one without source commitments can be right. */
    private static final byte[] NO_SOURCE_COMMITMENTS = {0};

    private PayloadJson() {}

    static Payload read(Member data) {
        String type = data.variant();
        Member body = data.get(type);
        return switch (type) {
            case "burn" ->
                Payload.burn(body.get("asset").hash(), body.get("amount").u64());
            case "transfers" ->
                Payload.transfers(body.list(entry ->
                        transfer(entry, entry.get("destination").address().key())));
            case "multi_sig" ->
                multisig(body.get("threshold").u16(), body.get("participants").list(Member::bytes32));
            case "energy" -> energy(body);
            case "register_name" -> Payload.registerName(body.get("name").text());
            case "agent_account" -> agent(body);
            case "shield_transfers" ->
                PrivacyPayloads.shield(
                        body.list(entry -> sealed(entry, "receiver_handle", "proof", "Y_H", "Y_P", "z")),
                        NO_SOURCE_COMMITMENTS);
            case "unshield_transfers" ->
                PrivacyPayloads.unshield(
                        body.list(entry ->
                                sealed(entry, "sender_handle", "ct_validity_proof", "Y_0", "Y_1", "Y_2", "z_r", "z_x")),
                        NO_SOURCE_COMMITMENTS);
            case "uno_transfers" ->
                throw new IllegalArgumentException("the node's JSON leaves out the range proof of a UNO transfer");
            default -> throw body.isNot("a known type");
        };
    }

    private static Transfer transfer(Member entry, Bytes32 destination) {
        Transfer transfer = Transfer.of(
                entry.get("asset").hash(), destination, entry.get("amount").u64());
        Member extra = entry.get("extra_data");
        return extra.isAbsent() ? transfer : transfer.withExtra(extra.bytes());
    }

    private static PrivacyPayloads.Entry sealed(Member entry, String handle, String proof, String... proofFields) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(entry.get("commitment").bytes32().toArray());
        out.writeBytes(entry.get(handle).bytes32().toArray());
        for (String field : proofFields) {
            out.writeBytes(entry.get(proof).get(field).bytes32().toArray());
        }
        return new PrivacyPayloads.Entry(
                transfer(entry, entry.get("destination").bytes32()), out.toByteArray());
    }

    private static Payload multisig(int threshold, List<Bytes32> participants) {
        return threshold == 0 ? Payload.deleteMultisig() : Payload.multisig(threshold, participants);
    }

    private static Payload energy(Member energy) {
        if (energy.json().asText().equals("WithdrawUnfrozen")) {
            return EnergyPayloads.withdraw();
        }
        Member body = energy.get(energy.variant());
        Member days = body.get("duration").get("days");
        return switch (energy.variant()) {
            case "FreezeTos" -> EnergyPayloads.freeze(body.get("amount").u64(), days.u16());
            case "FreezeTosDelegate" ->
                EnergyPayloads.delegate(body.get("delegatees").list(PayloadJson::share), days.u16());
            case "UnfreezeTos" ->
                EnergyPayloads.unfreeze(
                        body.get("amount").u64(),
                        body.get("from_delegation").bool(),
                        body.get("record_index").optional(Member::u64),
                        body.get("delegatee_address").optional(Member::bytes32));
            default -> throw body.isNot("a known variant");
        };
    }

    private static EnergyRecords.Share share(Member share) {
        return new EnergyRecords.Share(
                share.get("delegatee").bytes32(), share.get("amount").u64());
    }

    private static Payload agent(Member agent) {
        Member body = agent.get(agent.variant());
        Bytes32 pool = body.get("energy_pool").optional(Member::bytes32);
        Bytes32 root = body.get("session_key_root").optional(Member::hash);
        return switch (agent.variant()) {
            case "Register" ->
                AgentPayloads.register(
                        body.get("controller").bytes32(),
                        body.get("policy_hash").hash(),
                        pool,
                        root);
            case "UpdatePolicy" ->
                AgentPayloads.updatePolicy(body.get("policy_hash").hash());
            case "RotateController" ->
                AgentPayloads.rotateController(body.get("new_controller").bytes32());
            case "SetStatus" -> AgentPayloads.setStatus(body.get("status").u16());
            case "SetEnergyPool" -> AgentPayloads.setEnergyPool(pool);
            case "SetSessionKeyRoot" -> AgentPayloads.setSessionKeyRoot(root);
            case "AddSessionKey" -> AgentPayloads.addSessionKey(sessionKey(body.get("key")));
            case "RevokeSessionKey" ->
                AgentPayloads.revokeSessionKey(body.get("key_id").u64());
            default -> throw body.isNot("a known variant");
        };
    }

    private static SessionKey sessionKey(Member key) {
        return new SessionKey(
                key.get("key_id").u64(),
                key.get("public_key").bytes32(),
                key.get("expiry_topoheight").u64(),
                key.get("max_value_per_window").u64(),
                key.get("allowed_targets").list(Member::bytes32),
                key.get("allowed_assets").list(Member::hash));
    }
}
