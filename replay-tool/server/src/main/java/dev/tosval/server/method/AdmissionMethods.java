package dev.tosval.server.method;

import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.client.Admissions;
import dev.tosval.history.internal.records.client.Wire;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.mempool.Mempool;
import dev.tosval.pipeline.mempool.PooledTransaction;
import dev.tosval.server.chain.ServedChain;
import dev.tosval.server.rpc.Params;
import dev.tosval.server.rpc.RpcException;
import dev.tosval.server.rpc.RpcMethod;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** {@code submit_transaction}, and a dry run of it. */
public final class AdmissionMethods {
    private static final String DATA = "data";
    private static final String KEY_ID = "key_id";

    private final Validator validator;
    private final Mempool pool;
    private final Admissions admissions;
    private final ServedChain chain;
    private final BiConsumer<Transaction, TransactionResult> onVerdict;
    private final ScanLimit scans;

    /** Lets at most {@code waitingScans} calls wait for a search of all of an account's keys. */
    public AdmissionMethods(
            Validator validator,
            Admissions admissions,
            ServedChain chain,
            BiConsumer<Transaction, TransactionResult> onVerdict,
            int waitingScans) {
        this.validator = validator;
        this.admissions = admissions;
        this.chain = chain;
        this.onVerdict = onVerdict;
        pool = validator.mempool();
        scans = new ScanLimit(waitingScans);
    }

    public List<RpcMethod> methods() {
        return List.of(
                RpcMethod.of(RpcMethod.Kind.ACTION, "submit_transaction", this::submit, DATA, KEY_ID),
                RpcMethod.of(RpcMethod.Kind.TRIAL, "tosval_dry_run", this::dryRun, DATA, KEY_ID));
    }

    private boolean submit(Params params) {
        byte[] wire = transaction(params);
        Admissions.Judged judged = admissions.admit(wire, params.optionalUnsigned(KEY_ID), scans);
        Transaction tx = Transaction.decode(wire, validator.extensions());
        onVerdict.accept(tx, judged.result());
        if (judged.result().isAccepted()) {
            return true;
        }
        if (!tx.isDecoded()) {
            throw NodeErrors.undecodable(tx);
        }
        throw clash(tx, judged.result()).orElseGet(() -> NodeErrors.of(judged));
    }

    /** The node looks for these before it verifies anything. */
    private Optional<RpcException> clash(Transaction tx, TransactionResult result) {
        if (result.verdict() == Verdict.TX_TOO_BIG) {
            return Optional.empty();
        }
        Bytes32 hash = tx.hash();
        return chain.read(archive -> {
            if (archive.executed(hash).isPresent()) {
                return error(NodeErrors.ALREADY_EXECUTED, "Tx " + hash + " is already executed");
            }
            if (pool.contains(hash)) {
                return error(NodeErrors.ALREADY_IN_MEMPOOL, "Tx " + hash + " is already in the mempool");
            }
            return result.verdict() == Verdict.INVALID_NONCE ? nonceClash(tx, result) : Optional.empty();
        });
    }

    private Optional<RpcException> nonceClash(Transaction tx, TransactionResult result) {
        List<PooledTransaction> sent = pool.sentBy(tx.source());
        if (sent.isEmpty()) {
            return Optional.empty();
        }
        String subject = "Nonce " + Long.toUnsignedString(tx.nonce());
        return sent.stream().anyMatch(pooled -> pooled.nonce() == tx.nonce())
                ? error(
                        NodeErrors.NONCE_IN_MEMPOOL,
                        subject + " is used by a transaction in the mempool: " + result.reason())
                : error(
                        NodeErrors.NONCE_OUT_OF_RANGE,
                        subject + " does not follow the sender's transactions in the mempool: the next is "
                                + Long.toUnsignedString(sent.getLast().nonce() + 1));
    }

    private JsonObject dryRun(Params params) {
        return admissions
                .explain(transaction(params), params.optionalUnsigned(KEY_ID), scans)
                .toJson();
    }

    /** Like the node, this ignores whatever follows the signature. */
    private byte[] transaction(Params params) {
        String digits = params.text(DATA);
        if (digits.length() > 2 * Wire.MAX_BYTES) {
            throw RpcException.lookupFailed("Transaction size cannot be greater than", Wire.MAX_BYTES + " bytes");
        }
        return Wire.first(Params.hex(digits), validator.extensions());
    }

    private static Optional<RpcException> error(int code, String message) {
        return Optional.of(new RpcException(code, message));
    }
}
