package dev.tosval.server.wallet;

import static dev.tosval.server.method.PoolQueries.LEAST_FEE_PER_KIB;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.client.Wire;
import dev.tosval.server.method.NetworkQueries;
import dev.tosval.server.method.NodeErrors;
import dev.tosval.server.rpc.RpcException;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.LongFunction;

/** Looks up what a transaction needs, submits it and waits for its block. One thread uses it. */
public final class Sender {

    /** Others choose the fees in a pool, so no estimate may cost more than this. */
    private static final long MOST_FEE_PER_KIB = 10 * LEAST_FEE_PER_KIB;

    private static final int NONCE_ATTEMPTS = 8;
    private static final long LONGEST_POLL_MILLIS = 250;

    /** The node's chain, and its last block. */
    public record Tip(int chainId, long topoheight, Bytes32 hash) {}

    /** The bytes that were submitted last, and what became of them. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Sent(byte[] wire, Receipt receipt) {}

    private final NodeClient node;
    private final Duration patience;

    /** Waits for a block for {@code patience} at most. */
    public Sender(String url, Duration patience) {
        node = new NodeClient(url);
        this.patience = patience;
    }

    public Tip tip() throws IOException {
        JsonNode info = node.ask("get_info", null).orElseThrow(() -> node.unexpected("get_info"));
        int chainId = NetworkQueries.NETWORKS.indexOf(info.path("network").asText());
        if (chainId < 0) {
            throw node.unexpected("network");
        }
        return new Tip(chainId, node.unsigned(info, "topoheight"), node.hash(info, "top_block_hash"));
    }

    /** Returns what a transaction of this size should pay above the minimum, going by the pool. */
    public long surcharge(int size) throws IOException {
        long rate = node.ask("get_estimated_fee_rates", null)
                .map(rates -> rates.path("medium").asLong())
                .orElse(0L);
        return (Math.clamp(rate, LEAST_FEE_PER_KIB, MOST_FEE_PER_KIB) - LEAST_FEE_PER_KIB) * Math.ceilDiv(size, 1024);
    }

    /**
     * Sends a transaction with the account's next nonce, and again with a later one if another sender took that meanwhile.
     *
     * @param urgent whether to try first to take the place of those that the account has in the pool
     */
    public Sent sendNext(Address account, boolean urgent, LongFunction<byte[]> signedWithNonce)
            throws IOException, InterruptedException {
        JsonObject params = new JsonObject().put("address", account);
        long nonce = urgent ? storedNonce(params) : nextNonce(params);
        for (int attempt = 1; ; attempt++) {
            Sent sent = send(signedWithNonce.apply(nonce));
            if (attempt == NONCE_ATTEMPTS
                    || !(sent.receipt instanceof Receipt.Refused refused
                            && NodeErrors.NONCE_TAKEN.contains(refused.code()))) {
                return sent;
            }
            nonce = nextNonce(params);
        }
    }

    public Sent send(byte[] wire) throws IOException, InterruptedException {
        JsonObject data = new JsonObject().put("data", wire);
        Bytes32 hash = Wire.decode(wire).hash();
        try {
            node.call(NodeClient.SUBMIT, data);
        } catch (RpcException refusal) {
            return new Sent(wire, explain(refusal, data));
        } catch (IOException e) {
            throw new IOException(e.getMessage() + "; look for " + hash + " before you send it again", e);
        }
        try {
            return new Sent(wire, await(new JsonObject().put("hash", hash)));
        } catch (IOException | RpcException e) {
            throw new IOException(hash + " was admitted and may yet be executed, but then: " + e.getMessage(), e);
        }
    }

    /** The pool is asked first, so that a transaction on its way into a block is seen in one place or the other. */
    private long nextNonce(JsonObject account) throws IOException {
        Optional<JsonNode> pooled = node.ask("get_mempool_cache", account);
        return pooled.isPresent() ? node.unsigned(pooled.get(), "max") + 1 : storedNonce(account);
    }

    private long storedNonce(JsonObject account) throws IOException {
        Optional<JsonNode> stored = node.ask("get_nonce", account);
        return stored.isPresent() ? node.unsigned(stored.get(), "nonce") : 0;
    }

    /** The node's message for an agent's transaction gives no values. A dry run does, if the server is ours. */
    private Receipt explain(RpcException refusal, JsonObject data) throws IOException {
        String message = String.valueOf(refusal.getMessage());
        Optional<JsonNode> trial = node.ask("tosval_dry_run", data)
                .filter(result -> result.path("code").asInt() != 0);
        Optional<String> verdict = trial.map(result -> result.path("verdict").asText());
        if (verdict.isPresent() && message.startsWith(verdict.get() + ": ")) {
            return new Receipt.Refused(
                    refusal.code(), verdict, message.substring(verdict.get().length() + 2));
        }
        boolean saysEnough = NodeErrors.NONCE_TAKEN.contains(refusal.code()) || trial.isEmpty();
        return new Receipt.Refused(
                refusal.code(),
                verdict,
                saysEnough
                        ? message
                        : message + ": " + trial.orElseThrow().path("reason").asText());
    }

    private Receipt await(JsonObject transaction) throws IOException, InterruptedException {
        long start = System.nanoTime();
        for (long pauseMillis = 2; ; pauseMillis = Math.min(2 * pauseMillis, LONGEST_POLL_MILLIS)) {
            JsonNode status;
            try {
                status = node.call("get_transaction", transaction);
            } catch (RpcException e) {
                if (String.valueOf(e.getMessage()).contains("not found")) {
                    return new Receipt.Dropped();
                }
                throw e;
            }
            if (status.hasNonNull("executed_in_block")) {
                JsonNode block = node.call("get_transaction_executor", transaction);
                return new Receipt.Executed(node.unsigned(block, "block_topoheight"), node.hash(block, "block_hash"));
            }
            if (System.nanoTime() - start >= patience.toNanos()) {
                return new Receipt.Pooled();
            }
            Thread.sleep(pauseMillis);
        }
    }
}
