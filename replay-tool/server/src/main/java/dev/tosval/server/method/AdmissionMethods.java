package dev.tosval.server.method;

import static dev.tosval.core.internal.util.Unsigned.above;
import static dev.tosval.core.internal.util.Unsigned.below;

import dev.tosval.core.address.Address;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.StateView;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.transaction.Explanation;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.internal.admission.AdmissionPool;
import dev.tosval.pipeline.oversight.Oversight;
import dev.tosval.server.rpc.Params;
import dev.tosval.server.rpc.RpcException;
import dev.tosval.server.rpc.RpcMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** The methods of the mempool: {@code submit_transaction}, a dry run of it, and the list of what was admitted. */
public final class AdmissionMethods {
    private static final String DATA = "data";
    private static final String KEY_ID = "key_id";
    private static final int MAX_DATA_CHARS = 2 * TransactionView.MAX_SIZE;
    private static final int DEFAULT_PAGE = 100;
    private static final int MAX_PAGE = 1000;
    private static final int MAX_PAGE_BYTES = 512 << 10;

    private final Validator validator;
    private final Optional<Oversight> oversight;
    private final AdmissionPool pool;
    private final List<RuleSet> ruleSets;
    private final RecentlyExecuted executed;
    private final Consumer<TransactionResult> onVerdict;
    private final ScanLimit scans;

    /** Lets at most {@code waitingScans} calls wait for a search of all of an account's keys. */
    public AdmissionMethods(
            Validator validator,
            Optional<Oversight> oversight,
            RecentlyExecuted executed,
            Consumer<TransactionResult> onVerdict,
            int waitingScans) {
        this.validator = validator;
        this.oversight = oversight;
        this.executed = executed;
        this.onVerdict = onVerdict;
        pool = (AdmissionPool) validator.mempool();
        ruleSets = RuleSets.of(validator.extensions());
        scans = new ScanLimit(waitingScans);
    }

    public List<RpcMethod> methods() {
        return List.of(
                RpcMethod.admission("submit_transaction", this::submit, DATA, KEY_ID),
                RpcMethod.admission("tosval_dry_run", this::dryRun, DATA, KEY_ID),
                RpcMethod.admission("tosval_list_admitted", this::list, "offset", "limit"));
    }

    private boolean submit(Params params) {
        byte[] bytes = transaction(params);
        TransactionView tx = new TransactionDecoder(ruleSets).decode(bytes);
        if (!tx.isDecoded()) {
            throw NodeErrors.undecodable(tx);
        }
        Outcome outcome = pool.admit(bytes, params.optionalUnsigned(KEY_ID), scans);
        onVerdict.accept(outcome);
        if (!outcome.isAccepted()) {
            throw clash(tx)
                    .filter(_ -> outcome.verdict() != Verdict.TX_TOO_BIG)
                    .orElseGet(() -> NodeErrors.of(outcome));
        }
        return true;
    }

    /** The node looks for these before it verifies anything. */
    private Optional<RpcException> clash(TransactionView tx) {
        if (executed.contains(tx.hash())) {
            return error(NodeErrors.ALREADY_EXECUTED, "Tx " + tx.hash() + " is already executed");
        }
        if (pool.contains(tx.hash())) {
            return error(NodeErrors.ALREADY_IN_MEMPOOL, "Tx " + tx.hash() + " is already in the mempool");
        }
        Function<StateView, Long> nonce =
                state -> state.account(tx.source()).map(Account::nonce).orElse(0L);
        long next = pool.read(nonce);
        long firstPooled = validator.read(nonce);
        if (!below(firstPooled, next) || tx.nonce() == next) {
            return Optional.empty();
        }
        String subject = "Nonce " + Long.toUnsignedString(tx.nonce());
        return below(tx.nonce(), firstPooled) || above(tx.nonce(), next)
                ? error(
                        NodeErrors.NONCE_OUT_OF_RANGE,
                        subject + " does not follow the sender's transactions in the mempool: the next is "
                                + Long.toUnsignedString(next))
                : error(NodeErrors.NONCE_IN_MEMPOOL, subject + " is used by a transaction in the mempool");
    }

    private JsonObject dryRun(Params params) {
        Supervisor supervisor = oversight.map(Oversight::newSupervisor).orElse(null);
        AdmissionPool.Inspector<Explanation> explain =
                (state, tx, signatures) -> Explanation.of(state, tx, signatures, supervisor);
        return pool.inspect(transaction(params), params.optionalUnsigned(KEY_ID), scans, explain)
                .toJson();
    }

    private JsonObject list(Params params) {
        int offset = params.count("offset", 0, Integer.MAX_VALUE);
        AdmissionPool.Page page = pool.page(offset, params.count("limit", DEFAULT_PAGE, MAX_PAGE));
        List<JsonObject> listed = new ArrayList<>();
        int bytes = 0;
        for (int i = 0; i < page.transactions().size() && bytes < MAX_PAGE_BYTES; i++) {
            TransactionView tx = page.transactions().get(i);
            bytes += tx.length();
            listed.add(new JsonObject()
                    .put("hash", tx.hash())
                    .put("source", Address.of(tx.source(), tx.chainId()))
                    .put("nonce", tx.nonce())
                    .put("fee", tx.fee())
                    .put(DATA, tx.toArray()));
        }
        int next = offset + listed.size();
        return new JsonObject()
                .put("total", page.total())
                .put("transactions", listed)
                .put("next_offset", next < page.total() ? next : null);
    }

    /** Like the node, this ignores whatever follows the signature. */
    private byte[] transaction(Params params) {
        String digits = params.text(DATA);
        if (digits.length() > MAX_DATA_CHARS) {
            throw RpcException.lookupFailed(
                    "Transaction size cannot be greater than", TransactionView.MAX_SIZE + " bytes");
        }
        byte[] bytes = Params.hex(digits);
        int length = new TransactionDecoder(ruleSets).lengthOfFirst(bytes);
        return length < 0 ? bytes : Arrays.copyOf(bytes, length);
    }

    private static Optional<RpcException> error(int code, String message) {
        return Optional.of(new RpcException(code, message));
    }
}
