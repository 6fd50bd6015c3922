package dev.tosval.history.internal.records.client;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.EnergyPayload;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.DescribedPayload;
import dev.tosval.history.internal.records.transaction.TransactionDescription;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows a transaction in the shapes of the node's JSON-RPC. */
public final class NodeJson {
    private static final List<String> VALIDITY_PROOF = List.of("Y_0", "Y_1", "Y_2", "z_r", "z_x");
    private static final List<String> SHIELD_PROOF = List.of("Y_H", "Y_P", "z");

    /** The node writes these members of an agent payload as hashes. Every other 32 bytes there are a key. */
    private static final Set<String> AGENT_HASHES = Set.of("policy_hash", "session_key_root", "allowed_assets");

    private NodeJson() {}

    /** Shows bytes that decode. Those that cannot be rebuilt from the node's members also get {@code hex}. */
    public static JsonObject of(byte[] wire) {
        TransactionView tx = Wire.view(wire);
        Map<String, @Nullable Object> fields = TransactionDescription.of(tx).members();
        Object cosignatures = fields.get("multisig");
        JsonObject json = new JsonObject()
                .put("version", 1)
                .put("source", Address.of(tx.source(), tx.chainId()))
                .put("multisig", cosignatures == null ? null : member("signatures", cosignatures));
        Stream.of("hash", "chain_id", "fee", "nonce", "size", "reference", "signature")
                .forEach(name -> json.put(name, fields.get(name)));
        DescribedPayload payload = TransactionDescription.payload(tx);
        JsonObject data = publicData(tx, payload);
        return data == null ? json.put("data", otherData(tx, payload)).put("hex", wire) : json.put("data", data);
    }

    private static @Nullable JsonObject publicData(TransactionView tx, DescribedPayload payload) {
        return switch (tx.type()) {
            case TransactionTypes.BURN -> member("burn", payload.fields());
            case TransactionTypes.TRANSFERS -> member("transfers", transfers(tx));
            case TransactionTypes.MULTISIG -> member("multi_sig", keysAsNumbers(payload.fields()));
            case TransactionTypes.ENERGY -> member("energy", energy(EnergyPayload.of(tx), payload.name()));
            case TransactionTypes.REGISTER_NAME -> member("register_name", payload.fields());
            case TransactionTypes.AGENT_ACCOUNT -> {
                Object body = keysAsNumbers(payload.fields());
                boolean addsKey = new AgentPayload().wrap(tx).variant() == AgentPayload.ADD_SESSION_KEY;
                yield member("agent_account", member(payload.name(), addsKey ? member("key", body) : body));
            }
            default -> null;
        };
    }

    /** The node has no shape for an opt-in rule set's types. A contract runs only with a host, which no server has. */
    private static JsonObject otherData(TransactionView tx, DescribedPayload payload) {
        String name = payload.name().replaceAll("(?<=.)(\\p{Upper})", "_$1").toLowerCase(Locale.ROOT);
        return member(name, TransactionTypes.isPrivacy(tx.type()) ? transfers(tx) : payload.fields());
    }

    private static List<JsonObject> transfers(TransactionView tx) {
        List<JsonObject> transfers = new ArrayList<>();
        for (TransferEntries entries = new TransferEntries().wrap(tx); entries.next(); ) {
            int extraLength = entries.extraDataLength();
            JsonObject transfer = member("asset", entries.asset().copy())
                    .putIfPresent("amount", tx.type() == TransactionTypes.UNO_TRANSFERS ? null : entries.amount())
                    .put(
                            "extra_data",
                            extraLength == TransferEntries.NO_EXTRA_DATA
                                    ? null
                                    : numbers(tx.bytes(), entries.extraDataOffset(), extraLength));
            if (tx.type() == TransactionTypes.TRANSFERS) {
                transfer.put("destination", Address.of(entries.destination(), tx.chainId()));
            } else {
                addProofs(tx, entries.proofOffset(), transfer.put("destination", numbers(entries.destination())));
            }
            transfers.add(transfer);
        }
        return transfers;
    }

    private static void addProofs(TransactionView tx, int offset, JsonObject transfer) {
        List<String> points = switch (tx.type()) {
            case TransactionTypes.SHIELD_TRANSFERS -> List.of("commitment", "receiver_handle");
            case TransactionTypes.UNSHIELD_TRANSFERS -> List.of("commitment", "sender_handle");
            default -> List.of("commitment", "sender_handle", "receiver_handle");
        };
        boolean shields = tx.type() == TransactionTypes.SHIELD_TRANSFERS;
        JsonObject proof = new JsonObject();
        addElements(tx.bytes(), offset, points, transfer);
        addElements(
                tx.bytes(), offset + points.size() * Bytes32.LENGTH, shields ? SHIELD_PROOF : VALIDITY_PROOF, proof);
        transfer.put(shields ? "proof" : "ct_validity_proof", proof);
    }

    private static void addElements(byte[] bytes, int offset, List<String> names, JsonObject into) {
        for (int i = 0; i < names.size(); i++) {
            into.put(names.get(i), numbers(bytes, offset + i * Bytes32.LENGTH, Bytes32.LENGTH));
        }
    }

    private static Object energy(EnergyPayload energy, String variant) {
        return switch (energy) {
            case EnergyPayload.Freeze(long amount, long days) ->
                member(variant, member("amount", amount).put("duration", member("days", days)));
            case EnergyPayload.Delegate delegate -> {
                List<JsonObject> shares = delegate.shares().stream()
                        .map(share ->
                                member("delegatee", numbers(share.delegatee())).put("amount", share.amount()))
                        .toList();
                yield member(variant, member("delegatees", shares).put("duration", member("days", delegate.days())));
            }
            case EnergyPayload.Unfreeze unfreeze ->
                member(
                        variant,
                        member("amount", unfreeze.amount())
                                .put("from_delegation", unfreeze.fromDelegation())
                                .put(
                                        "record_index",
                                        unfreeze.recordIndex().stream()
                                                .boxed()
                                                .findAny()
                                                .orElse(null))
                                .put(
                                        "delegatee_address",
                                        unfreeze.delegatee()
                                                .map(NodeJson::numbers)
                                                .orElse(null)));
            case EnergyPayload.Withdraw _ -> variant;
        };
    }

    private static @Nullable Object keysAsNumbers(@Nullable Object value) {
        return switch (value) {
            case Bytes32 key -> numbers(key);
            case List<?> items -> items.stream().map(NodeJson::keysAsNumbers).toList();
            case JsonObject fields -> {
                JsonObject shown = new JsonObject();
                fields.members()
                        .forEach((name, field) ->
                                shown.put(name, AGENT_HASHES.contains(name) ? field : keysAsNumbers(field)));
                yield shown;
            }
            case null, default -> value;
        };
    }

    private static List<Integer> numbers(Bytes32 element) {
        return numbers(element.toArray(), 0, Bytes32.LENGTH);
    }

    private static List<Integer> numbers(byte[] bytes, int offset, int length) {
        return IntStream.range(offset, offset + length)
                .mapToObj(i -> Byte.toUnsignedInt(bytes[i]))
                .toList();
    }

    static JsonObject member(String name, @Nullable Object value) {
        return new JsonObject().put(name, value);
    }
}
