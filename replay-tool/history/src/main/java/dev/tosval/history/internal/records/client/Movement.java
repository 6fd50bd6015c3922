package dev.tosval.history.internal.records.client;

import static dev.tosval.history.internal.records.client.NodeJson.member;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.wire.EnergyPayload;
import dev.tosval.core.internal.wire.MultisigPayload;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.history.internal.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One entry that a transaction makes in an account's history, as the node lists it.
 *
 * @param incoming whether another account sent it
 * @param kind the entry's member, such as {@code outgoing}
 * @param details that member's value
 */
public record Movement(Bytes32 account, Bytes32 asset, boolean incoming, String kind, JsonObject details) {
    /** Returns the entries of bytes that decode. Agent, name and privacy payloads make none. */
    public static List<Movement> of(byte[] wire) {
        TransactionView tx = Wire.view(wire);
        return switch (tx.type()) {
            case TransactionTypes.TRANSFERS -> ofTransfers(tx);
            case TransactionTypes.BURN -> {
                WireReader in = tx.payload(new WireReader());
                yield List.of(own(tx, in.bytes32(), "burn", member("amount", in.u64())));
            }
            case TransactionTypes.MULTISIG -> {
                List<Address> participants = IntStream.range(0, MultisigPayload.participantCount(tx))
                        .mapToObj(id ->
                                Address.of(MultisigPayload.participant(tx, id, new MutableBytes32()), tx.chainId()))
                        .toList();
                JsonObject details =
                        member("participants", participants).put("threshold", MultisigPayload.threshold(tx));
                yield List.of(own(tx, Ledger.TOS, "multi_sig", details));
            }
            case TransactionTypes.ENERGY -> ofEnergy(tx);
            default -> List.of();
        };
    }

    private static List<Movement> ofTransfers(TransactionView tx) {
        List<Movement> movements = new ArrayList<>();
        JsonObject from = member("from", Address.of(tx.source(), tx.chainId()));
        for (TransferEntries entries = new TransferEntries().wrap(tx); entries.next(); ) {
            Bytes32 asset = entries.asset().copy();
            Bytes32 destination = entries.destination().copy();
            movements.add(own(tx, asset, "outgoing", member("to", Address.of(destination, tx.chainId()))));
            movements.add(new Movement(destination, asset, true, "incoming", from));
        }
        return movements;
    }

    private static List<Movement> ofEnergy(TransactionView tx) {
        return switch (EnergyPayload.of(tx)) {
            case EnergyPayload.Freeze(long amount, long days) -> freeze(tx, amount, days);
            case EnergyPayload.Delegate delegate ->
                freeze(
                        tx,
                        delegate.shares().stream()
                                .mapToLong(share -> share.amount())
                                .sum(),
                        delegate.days());
            case EnergyPayload.Unfreeze unfreeze ->
                List.of(own(tx, Ledger.TOS, "unfreeze_tos", member("amount", unfreeze.amount())));
            case EnergyPayload.Withdraw _ -> List.of();
        };
    }

    private static List<Movement> freeze(TransactionView tx, long amount, long days) {
        return List.of(
                own(tx, Ledger.TOS, "freeze_tos", member("amount", amount).put("duration", days + "_days")));
    }

    private static Movement own(TransactionView tx, Bytes32 asset, String kind, JsonObject details) {
        return new Movement(tx.source().copy(), asset, false, kind, details);
    }
}
