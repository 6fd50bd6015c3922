package dev.tosval.history.internal.records.transaction;

import static dev.tosval.history.internal.records.transaction.PayloadFields.field;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.wire.AddressTail;
import dev.tosval.core.internal.wire.ContractPayload;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.DescribedPayload;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Describes contract payloads. A parameter is an object with one member, which is named after its type. */
final class ContractFields {
    private static final int DEPOSIT_BYTES = 41;

    private ContractFields() {}

    static DescribedPayload invoke(TransactionView tx) {
        WireReader in = tx.payload(new WireReader());
        in.skip(Bytes32.LENGTH);
        in.skip((long) in.u8() * DEPOSIT_BYTES);
        JsonObject fields = call(tx).put("entry_id", in.u16());
        in.skip(Long.BYTES);
        return new DescribedPayload("InvokeContract", fields.put("parameters", repeat(in.u8(), () -> cell(in))));
    }

    static DescribedPayload deploy(TransactionView tx) {
        WireReader in = tx.payload(new WireReader());
        int length = (int) in.u32();
        Bytes32 moduleHash = Blake3.of(in.bytes(), in.position(), length);
        in.skip(length);
        return new DescribedPayload(
                "DeployContract",
                call(tx).put("module_size", length)
                        .put("module_hash", moduleHash)
                        .put("calls_constructor", in.bool()));
    }

    private static JsonObject call(TransactionView tx) {
        ContractPayload payload = ContractPayload.of(tx);
        List<JsonObject> deposits = payload.deposits().stream()
                .map(deposit -> field("asset", deposit.asset()).put("amount", deposit.amount()))
                .toList();
        return field("contract", payload.address())
                .put("target_key", payload.targetKey())
                .put("deposits", deposits)
                .put("max_gas", payload.maxGas());
    }

    private static JsonObject cell(WireReader in) {
        return switch (in.u8()) {
            case 0 -> primitive(in);
            case 1 -> field("bytes", take(in, (int) in.u32()));
            case 2 -> field("array", repeat(in.u32(), () -> cell(in)));
            default ->
                field("map", repeat(in.u32(), () -> field("key", cell(in)).put("value", cell(in))));
        };
    }

    private static JsonObject primitive(WireReader in) {
        int tag = in.u8();
        return switch (tag) {
            case 0 -> field("null", null);
            case 7 -> field("bool", in.bool());
            case 8 -> field("string", new String(take(in, in.u16()), StandardCharsets.UTF_8));
            case 9 -> field("range", repeat(2, () -> primitive(in)));
            case 10 -> opaque(in);
            default -> {
                int length = 1 << (tag - 1);
                yield field("u" + length * Byte.SIZE, new BigInteger(1, take(in, length)));
            }
        };
    }

    private static JsonObject opaque(WireReader in) {
        return switch (in.u8()) {
            case 0 -> field("hash", in.bytes32());
            case 1 -> {
                boolean mainnet = in.bool();
                int start = in.position();
                in.skip(Bytes32.LENGTH);
                AddressTail.skip(in);
                yield field("address", Address.read(mainnet, Arrays.copyOfRange(in.bytes(), start, in.position())));
            }
            default -> field("signature", take(in, TransactionView.SIGNATURE_LENGTH));
        };
    }

    private static byte[] take(WireReader in, int length) {
        in.skip(length);
        return Arrays.copyOfRange(in.bytes(), in.position() - length, in.position());
    }

    private static List<JsonObject> repeat(long count, Supplier<JsonObject> item) {
        List<JsonObject> items = new ArrayList<>();
        while (items.size() < count) {
            items.add(item.get());
        }
        return items;
    }
}
