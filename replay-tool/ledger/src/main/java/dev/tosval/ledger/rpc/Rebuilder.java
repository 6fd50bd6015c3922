package dev.tosval.ledger.rpc;

import dev.tosval.core.builder.FeeType;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.records.transaction.Transaction;

/** Turns a transaction's JSON back into wire bytes. What the JSON leaves out is guessed, and the hash decides. */
final class Rebuilder {
    private Rebuilder() {}

    /**
     * Returns bytes whose BLAKE3 is the transaction's {@code hash}.
     *
     * @throws IllegalArgumentException with the reason why there are none
     */
    static byte[] wireBytes(Member tx) {
        Bytes32 hash = tx.get("hash").hash();
        // A tosval server adds the bytes of what the node's JSON cannot carry.
        byte[] given = tx.get("hex").optional(Member::hex);
        if (given != null && Transaction.hashOf(given).equals(hash)) {
            return given;
        }
        if (tx.get("version").u64() != 1) {
            throw tx.get("version").isNot("1");
        }
        byte[] signature = tx.get("signature").hex();
        Candidates candidates = candidates(tx.get("data"));
        int orders = candidates.ordersToTry();
        for (int order = 0; order < orders; order++) {
            TransactionBuilder builder = envelope(tx, candidates.payload(order));
            for (FeeType feeType : FeeType.values()) {
                byte[] wire = builder.feeType(feeType).assemble(signature);
                if (Transaction.hashOf(wire).equals(hash)) {
                    return wire;
                }
            }
        }
        throw new IllegalArgumentException(whyNot(tx, candidates));
    }

    private static Candidates candidates(Member data) {
        Member body = data.get(data.variant());
        return switch (data.variant()) {
            case "invoke_contract" -> ContractJson.invoke(body);
            case "deploy_contract" -> ContractJson.deploy(body);
            default -> Candidates.only(PayloadJson.read(data));
        };
    }

    private static TransactionBuilder envelope(Member tx, Payload payload) {
        Member reference = tx.get("reference");
        TransactionBuilder builder = new TransactionBuilder(
                        tx.get("chain_id").u16(), tx.get("source").address().key(), payload)
                .fee(tx.get("fee").u64())
                .nonce(tx.get("nonce").u64())
                .reference(
                        reference.get("hash").hash(),
                        reference.get("topoheight").u64());
        if (!tx.get("multisig").isAbsent()) {
            builder.withMultisigSection();
            for (Member entry : tx.get("multisig").get("signatures").list(entry -> entry)) {
                builder.coSignature(
                        entry.get("id").u16(), entry.get("signature").hex());
            }
        }
        return builder;
    }

    private static String whyNot(Member tx, Candidates candidates) {
        if (candidates.ordersToTry() < candidates.orders()) {
            return "the node's JSON loses the order of its "
                    + candidates.deposits().size() + " deposits, and the orders are too many to try";
        }
        String mismatch = "its JSON does not give its hash with any fee type";
        return tx.get("data").variant().endsWith("_transfers")
                ? mismatch + "; the node leaves out the source commitments of "
                        + tx.get("data").variant()
                : mismatch;
    }
}
