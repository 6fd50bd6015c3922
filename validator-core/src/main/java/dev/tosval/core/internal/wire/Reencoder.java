package dev.tosval.core.internal.wire;

import dev.tosval.core.bytes.Bytes32;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Writes a contract transaction as the node would after decoding it, which is what gets hashed and signed. The node
 * reads deposits, map cells and address fields into maps, so a repeated key keeps its first place and its last value.
 * This path is rare, and allocates.
 */
final class Reencoder {
    private final ContractSyntax syntax = new ContractSyntax();
    private final WireReader in = new WireReader();
    private boolean metSeveralFields;

    /**
     * Takes the result of {@link #reencode}, and returns whether the node would write some address's fields in a random
     * order. We keep the order received.
     */
    boolean isUnstable(TransactionView reencoded) {
        if (metSeveralFields) { // they may have been in a value that a repeated key replaced
            metSeveralFields = false;
            reencode(reencoded);
        }
        return metSeveralFields;
    }

    byte[] reencode(TransactionView tx) {
        in.wrap(tx.bytes(), tx.offset(), tx.length());
        WireWriter out = new WireWriter();
        copy(TransactionView.PAYLOAD_OFFSET, out);
        if (tx.type() == TransactionTypes.INVOKE_CONTRACT) {
            copy(Bytes32.LENGTH, out);
            deposits(out);
            copy(Short.BYTES + Long.BYTES, out);
            int parameters = in.u8();
            repeat(parameters, this::cell, out.u8(parameters));
        } else {
            long moduleLength = in.u32();
            copy((int) moduleLength, out.u32(moduleLength));
            copy(1 + Long.BYTES, out); // it has deposits, or nothing could repeat
            deposits(out);
        }
        copy(in.remaining(), out);
        return out.toArray();
    }

    private void deposits(WireWriter out) {
        int amountLength = ContractSyntax.DEPOSIT_LENGTH - Bytes32.LENGTH;
        Collection<byte[]> pairs = merge(in.u8(), key -> copy(Bytes32.LENGTH, key), value -> copy(amountLength, value));
        pairs.forEach(out.u8(pairs.size())::bytes);
    }

    private void cell(WireWriter out) {
        int tag = in.u8();
        out.u8(tag);
        if (tag == ContractSyntax.PRIMITIVE) {
            primitive(out);
            return;
        }
        int count = (int) in.u32();
        switch (tag) {
            case ContractSyntax.BYTES -> copy(count, out.u32(count));
            case ContractSyntax.ARRAY -> repeat(count, this::cell, out.u32(count));
            default -> {
                Collection<byte[]> pairs = merge(count, this::cell, this::cell);
                pairs.forEach(out.u32(pairs.size())::bytes);
            }
        }
    }

    private void primitive(WireWriter out) {
        byte[] bytes = in.bytes();
        int start = in.position();
        if (bytes[start] != ContractSyntax.OPAQUE || bytes[start + 1] != ContractSyntax.OPAQUE_ADDRESS) {
            copySkipped(syntax::skipPrimitive, out);
            return;
        }
        copy(3 + Bytes32.LENGTH, out); // the two tags, the network and the key
        boolean hasData = in.bool();
        repeat(hasData ? 1 : 0, this::element, out.bool(hasData));
    }

    private void element(WireWriter out) {
        int tag = in.u8();
        out.u8(tag);
        switch (tag) {
            case AddressTail.VALUE -> copySkipped(AddressTail::skipValue, out);
            case AddressTail.ARRAY -> {
                int count = in.u8();
                repeat(count, this::element, out.u8(count));
            }
            default -> {
                Collection<byte[]> fields =
                        merge(in.u8(), key -> copySkipped(AddressTail::skipValue, key), this::element);
                metSeveralFields |= fields.size() > 1;
                fields.forEach(out.u8(fields.size())::bytes);
            }
        }
    }

    private static Collection<byte[]> merge(int count, Consumer<WireWriter> key, Consumer<WireWriter> value) {
        // Strings as keys, because HashMap stays quick when a sender makes them collide.
        Map<String, byte[]> pairs = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            WireWriter pair = new WireWriter();
            key.accept(pair);
            String keyBytes = new String(pair.toArray(), StandardCharsets.ISO_8859_1);
            value.accept(pair);
            pairs.put(keyBytes, pair.toArray());
        }
        return pairs.values();
    }

    private static void repeat(int count, Consumer<WireWriter> item, WireWriter out) {
        for (int i = 0; i < count; i++) {
            item.accept(out);
        }
    }

    private void copy(int length, WireWriter out) {
        copySkipped(reader -> reader.skip(length), out);
    }

    private void copySkipped(Consumer<WireReader> skip, WireWriter out) {
        int start = in.position();
        skip.accept(in);
        out.bytes(in.bytes(), start, in.position() - start);
    }
}
