package dev.tosval.history.internal.records.transaction;

import dev.tosval.core.address.Address;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.history.internal.json.FieldText;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.DescribedPayload;
import dev.tosval.history.internal.ruleset.OptInRuleSets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The fields of a transaction that decoded. What is returned is a copy, and outlives the view. */
public final class TransactionDescription {
    private static final List<String> FEE_TYPES = List.of("tos", "energy", "uno");

    private TransactionDescription() {}

    /** Returns every field; the view need not be hashed. {@link FieldText#lines} turns them into text. */
    public static JsonObject of(TransactionView tx) {
        DescribedPayload payload = payload(tx);
        JsonObject reference =
                new JsonObject().put("hash", tx.referenceHash()).put("topoheight", tx.referenceTopoheight());
        return new JsonObject()
                .put("hash", Blake3.of(tx.bytes(), tx.offset(), tx.length()))
                .put("size", tx.size())
                .put("chain_id", tx.chainId())
                .put("source", tx.source().copy())
                .put("source_address", Address.of(tx.source(), tx.chainId()))
                .put("type", payload.name())
                .put("type_id", tx.type())
                .put("payload", payload.fields())
                .put("fee", tx.fee())
                .put("fee_type", FEE_TYPES.get(tx.feeType()))
                .put("nonce", tx.nonce())
                .put("reference", reference)
                .putIfPresent("multisig", tx.hasMultisigSection() ? coSignatures(tx) : null)
                .put("signature", signature(tx, tx.signatureOffset()));
    }

    /** Returns the payload's name and fields alone. */
    public static DescribedPayload payload(TransactionView tx) {
        return switch (tx.type()) {
            case TransactionTypes.BURN -> PayloadFields.burn(tx);
            case TransactionTypes.TRANSFERS -> PayloadFields.transfers("Transfers", tx);
            case TransactionTypes.MULTISIG -> PayloadFields.multisig(tx);
            case TransactionTypes.INVOKE_CONTRACT -> ContractFields.invoke(tx);
            case TransactionTypes.DEPLOY_CONTRACT -> ContractFields.deploy(tx);
            case TransactionTypes.ENERGY -> PayloadFields.energy(tx);
            case TransactionTypes.UNO_TRANSFERS -> PayloadFields.transfers("UnoTransfers", tx);
            case TransactionTypes.SHIELD_TRANSFERS -> PayloadFields.transfers("ShieldTransfers", tx);
            case TransactionTypes.UNSHIELD_TRANSFERS -> PayloadFields.transfers("UnshieldTransfers", tx);
            case TransactionTypes.REGISTER_NAME -> PayloadFields.name(tx);
            case TransactionTypes.AGENT_ACCOUNT -> PayloadFields.agent(tx);
            default ->
                OptInRuleSets.ALL.stream()
                        .flatMap(ruleSet -> ruleSet.describe(tx).stream())
                        .findFirst()
                        .orElseThrow();
        };
    }

    private static List<JsonObject> coSignatures(TransactionView tx) {
        return IntStream.range(0, tx.cosignatureCount())
                .mapToObj(entry -> new JsonObject()
                        .put("id", tx.cosignerId(entry))
                        .put("signature", signature(tx, tx.cosignatureOffset(entry))))
                .toList();
    }

    private static byte[] signature(TransactionView tx, int offset) {
        return Arrays.copyOfRange(tx.bytes(), offset, offset + TransactionView.SIGNATURE_LENGTH);
    }
}
