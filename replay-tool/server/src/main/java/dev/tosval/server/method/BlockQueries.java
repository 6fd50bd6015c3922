package dev.tosval.server.method;

import static dev.tosval.server.rpc.RpcException.NOT_FOUND;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.mempool.Mempool;
import dev.tosval.server.chain.Archive;
import dev.tosval.server.chain.KeptBlock;
import dev.tosval.server.chain.ServedChain;
import dev.tosval.server.rpc.Params;
import dev.tosval.server.rpc.RpcException;
import dev.tosval.server.rpc.RpcMethod;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The node's queries of blocks and of the transactions in them. */
public final class BlockQueries {
    private static final String HASH = "hash";
    private static final String INCLUDE_TXS = "include_txs";
    private static final int MAX_RANGE = 20;
    private static final int MAX_TRANSACTIONS = 20;

    private final ServedChain chain;
    private final Mempool pool;
    private final int chainId;

    public BlockQueries(ServedChain chain, Mempool pool, int chainId) {
        this.chain = chain;
        this.pool = pool;
        this.chainId = chainId;
    }

    public List<RpcMethod> methods() {
        return List.of(
                RpcMethod.query("get_top_block", params -> show(chain.read(Archive::tip), params), INCLUDE_TXS),
                RpcMethod.query("get_block_at_topoheight", this::getAtTopoheight, "topoheight", INCLUDE_TXS),
                RpcMethod.query("get_block_by_hash", this::getByHash, HASH, INCLUDE_TXS),
                RpcMethod.query("get_blocks_range_by_topoheight", this::getRange, "start_topoheight", "end_topoheight"),
                RpcMethod.query("get_transaction", this::getTransaction, HASH),
                RpcMethod.query("get_transactions", this::getTransactions, "tx_hashes"),
                RpcMethod.query("get_transaction_executor", this::getExecutor, HASH),
                RpcMethod.query("is_tx_executed_in_block", this::isExecuted, "tx_hash", "block_hash"));
    }

    private JsonObject getAtTopoheight(Params params) {
        long topoheight = params.unsigned("topoheight");
        return show(chain.read(archive -> blockAt(archive, topoheight)), params);
    }

    private JsonObject getByHash(Params params) {
        Bytes32 hash = params.hash(HASH);
        KeptBlock block = chain.read(archive -> archive.withHash(hash))
                .orElseThrow(() -> RpcException.lookupFailed("Error while retrieving full block", NOT_FOUND));
        return show(block, params);
    }

    private Stream<JsonObject> getRange(Params params) {
        OptionalLong first = params.optionalUnsigned("start_topoheight");
        OptionalLong last = params.optionalUnsigned("end_topoheight");
        List<KeptBlock> blocks = chain.read(archive -> {
            long tip = archive.tip().topoheight();
            long end = last.orElse(tip);
            long oldest = archive.prunedTopoheight().orElse(0);
            long start = first.orElse(last.isPresent() ? 0 : Math.max(tip - MAX_RANGE, oldest));
            if (Long.compareUnsigned(end, start) < 0 || Long.compareUnsigned(end, tip) > 0 || end - start > MAX_RANGE) {
                throw RpcException.lookupFailed(
                        "Invalid range requested",
                        "it may hold " + (MAX_RANGE + 1) + " blocks up to topoheight " + tip);
            }
            return LongStream.rangeClosed(start, end)
                    .mapToObj(at -> blockAt(archive, at))
                    .toList();
        });
        return blocks.stream().map(block -> BlockJson.of(block, chainId, false));
    }

    private JsonObject getTransaction(Params params) {
        Bytes32 hash = params.hash(HASH);
        return find(hash)
                .orElseThrow(() -> RpcException.lookupFailed(
                        "Error while retrieving transaction from disk and mempool",
                        "Tx " + hash + " not found in mempool"));
    }

    private Stream<@Nullable JsonObject> getTransactions(Params params) {
        List<Bytes32> hashes =
                params.texts("tx_hashes").stream().map(Params::parseHash).toList();
        if (hashes.size() > MAX_TRANSACTIONS) {
            throw RpcException.lookupFailed("Too many requested txs", "the most is " + MAX_TRANSACTIONS);
        }
        return hashes.stream().<@Nullable JsonObject>map(hash -> find(hash).orElse(null));
    }

    private JsonObject getExecutor(Params params) {
        KeptBlock block =
                executorOf(params.hash(HASH)).orElseThrow(() -> new RpcException(NodeErrors.DATA_NOT_FOUND, NOT_FOUND));
        return new JsonObject()
                .put("block_hash", block.hash())
                .put("block_topoheight", block.topoheight())
                .put("block_timestamp", block.header().timestamp());
    }

    private boolean isExecuted(Params params) {
        return executorOf(params.hash("tx_hash")).map(KeptBlock::hash).equals(Optional.of(params.hash("block_hash")));
    }

    private Optional<KeptBlock> executorOf(Bytes32 hash) {
        return chain.read(archive -> archive.executed(hash)).map(Archive.Executed::block);
    }

    /** One read covers both places, so a transaction on its way from the pool to a block is always found. */
    private Optional<JsonObject> find(Bytes32 hash) {
        return chain.read(archive -> archive.executed(hash)
                .map(BlockJson::executed)
                .or(() -> pool.find(hash).map(BlockJson::pooled)));
    }

    private JsonObject show(KeptBlock block, Params params) {
        return BlockJson.of(block, chainId, params.flag(INCLUDE_TXS));
    }

    private static KeptBlock blockAt(Archive archive, long topoheight) {
        return archive.at(topoheight)
                .orElseThrow(() -> RpcException.lookupFailed("Error while retrieving hash at topo height", NOT_FOUND));
    }
}
