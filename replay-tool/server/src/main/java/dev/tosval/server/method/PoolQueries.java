package dev.tosval.server.method;

import dev.tosval.core.address.Address;
import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.mempool.Mempool;
import dev.tosval.pipeline.mempool.PooledTransaction;
import dev.tosval.server.rpc.Params;
import dev.tosval.server.rpc.RpcException;
import dev.tosval.server.rpc.RpcMethod;
import java.util.ArrayList;
import java.util.List;

/** Shows what waits in the mempool. */
public final class PoolQueries {
    public static final long LEAST_FEE_PER_KIB = 10_000;

    private static final int MAX_NODE_PAGE = 20;
    private static final int DEFAULT_PAGE = 100;
    private static final int MAX_PAGE = 1000;
    private static final int MAX_PAGE_BYTES = 512 << 10;
    private static final int QUARTERS = 4;

    private final Mempool pool;
    private final Assets assets;
    private final int chainId;

    public PoolQueries(Mempool pool, Assets assets, int chainId) {
        this.pool = pool;
        this.assets = assets;
        this.chainId = chainId;
    }

    public List<RpcMethod> methods() {
        return List.of(
                RpcMethod.query("get_mempool", this::getMempool, "maximum", "skip"),
                RpcMethod.query("get_mempool_cache", this::getCache, "address"),
                RpcMethod.query("get_estimated_fee_rates", _ -> feeRates()),
                RpcMethod.query("tosval_list_admitted", this::list, "offset", "limit"));
    }

    private JsonObject getMempool(Params params) {
        long asked = params.optionalUnsigned("maximum").orElse(MAX_NODE_PAGE);
        int most = Long.compareUnsigned(asked, MAX_NODE_PAGE) > 0 ? MAX_NODE_PAGE : (int) asked;
        List<PooledTransaction> page = pool.list(params.count("skip", 0, Integer.MAX_VALUE), most);
        return new JsonObject()
                .put("total", pool.size())
                .put("transactions", page.stream().map(BlockJson::pooled));
    }

    private JsonObject getCache(Params params) {
        Bytes32 key = params.keyOn(chainId, "address");
        List<PooledTransaction> sent = pool.sentBy(key);
        if (sent.isEmpty()) {
            throw new RpcException(RpcException.LOOKUP_FAILED, "Account not found while retrieving mempool cache");
        }
        return new JsonObject()
                .put("min", sent.getFirst().nonce())
                .put("max", sent.getLast().nonce())
                .put("txs", sent.stream().map(PooledTransaction::hash))
                .put("balances", pool.read(state -> assets.balances(state, key)));
    }

    /** Gives the quartiles of what the pooled transactions pay for each KiB begun. */
    private JsonObject feeRates() {
        long[] rates = pool.list(0, Block.MAX_TRANSACTIONS).stream()
                .mapToLong(tx -> Long.divideUnsigned(tx.fee(), Math.ceilDiv(tx.size(), 1024)))
                .sorted()
                .toArray();
        JsonObject json = new JsonObject().put("default", LEAST_FEE_PER_KIB);
        List<String> names = List.of("low", "medium", "high");
        for (int quarter = 1; quarter < QUARTERS; quarter++) {
            long rate = rates.length < QUARTERS ? 0 : rates[rates.length * quarter / QUARTERS];
            json.put(names.get(quarter - 1), Math.max(rate, LEAST_FEE_PER_KIB));
        }
        return json;
    }

    private JsonObject list(Params params) {
        int offset = params.count("offset", 0, Integer.MAX_VALUE);
        List<PooledTransaction> page = pool.list(offset, params.count("limit", DEFAULT_PAGE, MAX_PAGE));
        List<JsonObject> listed = new ArrayList<>();
        int bytes = 0;
        for (int i = 0; i < page.size() && bytes < MAX_PAGE_BYTES; i++) {
            PooledTransaction tx = page.get(i);
            bytes += tx.size();
            listed.add(new JsonObject()
                    .put("hash", tx.hash())
                    .put("source", Address.of(tx.source(), chainId))
                    .put("nonce", tx.nonce())
                    .put("fee", tx.fee())
                    .put("data", tx.bytes()));
        }
        int next = offset + listed.size();
        int total = pool.size();
        return new JsonObject()
                .put("total", total)
                .put("transactions", listed)
                .put("next_offset", next < total ? next : null);
    }
}
