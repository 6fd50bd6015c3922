package dev.tosval.tool.importer;

import dev.tosval.core.address.Address;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.keys.PrivateKey;
import java.util.HexFormat;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A transaction as bytes, beside the JSON that a node shows for it. */
record NodeTransaction(String hex, String hash, String json) {
    static final PrivateKey KEY = PrivateKey.fromSeed(new byte[] {1});
    static final Bytes32 A = Bytes32.fromHex("0a".repeat(32));
    static final Bytes32 B = Bytes32.fromHex("fb".repeat(32));

    static NodeTransaction burn(long amount) {
        return shownAs(Payload.burn(A, amount), "{'burn':{'amount':" + amount + ",'asset':#A}}");
    }

    static NodeTransaction shownAs(Payload payload, String data) {
        return shownAs(payload, data, builder -> builder, "null");
    }

    /** In the JSON, ' stands for a quote, and #A, @A and $A for A as a hash, an address and an array of numbers. */
    static NodeTransaction shownAs(
            Payload payload, String data, UnaryOperator<TransactionBuilder> change, String multisig) {
        byte[] wire = change.apply(new TransactionBuilder(3, KEY.publicKey(), payload)
                        .fee(7)
                        .nonce(-1)
                        .reference(B, 4))
                .sign(KEY);
        String hex = HexFormat.of().formatHex(wire);
        String hash = Blake3.of(wire, 0, wire.length).toString();
        String json = """
                {'chain_id':3,'data':%s,'fee':7,'hash':'%s','multisig':%s,'nonce':18446744073709551615,
                'reference':{'hash':#B,'topoheight':4},'signature':'%s','size':%d,'source':'%s','version':1}""".formatted(
                data, hash, multisig, hex.substring(hex.length() - 128), wire.length, Address.of(KEY.publicKey(), 3));
        return new NodeTransaction(
                hex, hash, spelled(spelled(json, "A", A), "B", B).replace('\'', '"'));
    }

    private static String spelled(String json, String name, Bytes32 value) {
        byte[] bytes = value.toArray();
        return json.replace("#" + name, "'" + value + "'")
                .replace("@" + name, "'" + Address.of(value, 3) + "'")
                .replace(
                        "$" + name,
                        IntStream.range(0, 32)
                                .mapToObj(i -> bytes[i] & 0xff)
                                .toList()
                                .toString());
    }
}
