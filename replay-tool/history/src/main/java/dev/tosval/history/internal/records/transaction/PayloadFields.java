package dev.tosval.history.internal.records.transaction;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.EnergyPayload;
import dev.tosval.core.internal.wire.MultisigPayload;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.DescribedPayload;
import dev.tosval.history.internal.records.StateFields;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Describes the payloads of all consensus types but contracts. Commitments and proofs are left out. */
final class PayloadFields {
    private PayloadFields() {}

    static DescribedPayload burn(TransactionView tx) {
        WireReader in = tx.payload(new WireReader());
        return new DescribedPayload("Burn", field("asset", in.bytes32()).put("amount", in.u64()));
    }

    static DescribedPayload transfers(String name, TransactionView tx) {
        List<JsonObject> transfers = new ArrayList<>();
        for (TransferEntries entries = new TransferEntries().wrap(tx); entries.next(); ) {
            JsonObject transfer = field("asset", entries.asset().copy())
                    .put("destination", entries.destination().copy());
            if (tx.type() != TransactionTypes.UNO_TRANSFERS) {
                transfer.put("amount", entries.amount());
            }
            if (entries.extraDataLength() != TransferEntries.NO_EXTRA_DATA) {
                int start = entries.extraDataOffset();
                transfer.put("extra_data", Arrays.copyOfRange(tx.bytes(), start, start + entries.extraDataLength()));
            }
            transfers.add(transfer);
        }
        return new DescribedPayload(name, field("transfers", transfers));
    }

    static DescribedPayload multisig(TransactionView tx) {
        List<Bytes32> participants = IntStream.range(0, MultisigPayload.participantCount(tx))
                .mapToObj(id -> MultisigPayload.participant(tx, id, new MutableBytes32()))
                .toList();
        return new DescribedPayload(
                "MultiSig", field("threshold", MultisigPayload.threshold(tx)).put("participants", participants));
    }

    static DescribedPayload name(TransactionView tx) {
        String name = new String(tx.bytes(), tx.payloadOffset() + 1, tx.payloadLength() - 1, StandardCharsets.UTF_8);
        return new DescribedPayload("RegisterName", field("name", name));
    }

    static DescribedPayload energy(TransactionView tx) {
        return switch (EnergyPayload.of(tx)) {
            case EnergyPayload.Freeze(long amount, long days) ->
                new DescribedPayload("FreezeTos", field("amount", amount).put("days", days));
            case EnergyPayload.Delegate delegate -> {
                List<JsonObject> shares = delegate.shares().stream()
                        .map(share -> field("delegatee", share.delegatee()).put("amount", share.amount()))
                        .toList();
                yield new DescribedPayload(
                        "FreezeTosDelegate", field("delegatees", shares).put("days", delegate.days()));
            }
            case EnergyPayload.Unfreeze unfreeze -> {
                JsonObject fields =
                        field("amount", unfreeze.amount()).put("from_delegation", unfreeze.fromDelegation());
                unfreeze.recordIndex().ifPresent(index -> fields.put("record_index", index));
                unfreeze.delegatee().ifPresent(delegatee -> fields.put("delegatee_address", delegatee));
                yield new DescribedPayload("UnfreezeTos", fields);
            }
            case EnergyPayload.Withdraw _ -> new DescribedPayload("WithdrawUnfrozen", new JsonObject());
        };
    }

    static DescribedPayload agent(TransactionView tx) {
        AgentPayload agent = new AgentPayload().wrap(tx);
        return switch (agent.variant()) {
            case AgentPayload.REGISTER ->
                new DescribedPayload(
                        "Register",
                        field("controller", agent.controller())
                                .put("policy_hash", agent.policyHash())
                                .put("energy_pool", agent.energyPool())
                                .put("session_key_root", agent.sessionKeyRoot()));
            case AgentPayload.UPDATE_POLICY ->
                new DescribedPayload("UpdatePolicy", field("policy_hash", agent.policyHash()));
            case AgentPayload.ROTATE_CONTROLLER ->
                new DescribedPayload("RotateController", field("new_controller", agent.controller()));
            case AgentPayload.SET_STATUS -> new DescribedPayload("SetStatus", field("status", agent.status()));
            case AgentPayload.SET_ENERGY_POOL ->
                new DescribedPayload("SetEnergyPool", field("energy_pool", agent.energyPool()));
            case AgentPayload.SET_SESSION_KEY_ROOT ->
                new DescribedPayload("SetSessionKeyRoot", field("session_key_root", agent.sessionKeyRoot()));
            case AgentPayload.ADD_SESSION_KEY ->
                new DescribedPayload(
                        "AddSessionKey", StateFields.of(agent.sessionKey().toSessionKey()));
            default -> new DescribedPayload("RevokeSessionKey", field("key_id", agent.keyId()));
        };
    }

    static JsonObject field(String name, @Nullable Object value) {
        return new JsonObject().put(name, value);
    }
}
