package dev.tosval.server.method;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.client.NodeJson;
import dev.tosval.history.internal.records.client.Wire;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.pipeline.mempool.PooledTransaction;
import dev.tosval.server.chain.Archive;
import dev.tosval.server.chain.Header;
import dev.tosval.server.chain.KeptBlock;
import dev.tosval.server.chain.KeptTransaction;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Shows blocks and transactions as the node does. */
final class BlockJson {
    static final String BLOCK_TYPE = "Normal";

    /** There is no proof of work, so every block has the least. */
    static final String DIFFICULTY = "1";

    private static final int BARE_HEADER_BYTES = 93;

    private BlockJson() {}

    /** Adds two members of ours where they apply: {@code has_miner} and {@code placeholder}. */
    static JsonObject of(KeptBlock block, int chainId, boolean withTransactions) {
        Header header = block.header();
        long size = BARE_HEADER_BYTES + (long) Bytes32.LENGTH * header.tips().size();
        long fees = 0;
        for (KeptTransaction kept : block.transactions()) {
            Transaction tx = Wire.decode(kept.wire());
            size += Bytes32.LENGTH + tx.size();
            fees += tx.fee();
        }
        JsonObject json = new JsonObject()
                .put("hash", block.hash())
                .put("version", Header.VERSION)
                .put("height", header.topoheight())
                .put("topoheight", header.topoheight())
                .put("timestamp", header.timestamp())
                .put("nonce", Header.NONCE)
                .put("extra_nonce", header.commitment())
                .put("tips", header.tips())
                .put("txs_hashes", block.transactionHashes())
                .put("miner", Address.of(header.minerKey(), chainId))
                .put("supply", header.supply())
                .put("block_type", BLOCK_TYPE)
                .put("difficulty", DIFFICULTY)
                .put("cumulative_difficulty", Long.toUnsignedString(header.topoheight() + 1))
                .put("total_fees", withTransactions ? fees : null)
                .put("total_size_in_bytes", size)
                .putIfPresent("has_miner", header.miner() == null ? false : null)
                .putIfPresent("placeholder", header.placeholder() ? true : null);
        if (withTransactions && !block.transactions().isEmpty()) {
            json.put("transactions", block.transactions().stream().map(tx -> NodeJson.of(tx.wire())));
        }
        return withRewards(header, "reward", json);
    }

    static JsonObject withRewards(Header header, String nameOfSum, JsonObject json) {
        return json.put(nameOfSum, header.minerReward() + header.developerReward())
                .put("miner_reward", header.minerReward())
                .put("dev_reward", header.developerReward());
    }

    static JsonObject executed(Archive.Executed executed) {
        Bytes32 block = executed.block().hash();
        return nowhere(executed.transaction().wire())
                .put("blocks", List.of(block))
                .put("executed_in_block", block);
    }

    static JsonObject pooled(PooledTransaction tx) {
        return nowhere(tx.bytes()).put("in_mempool", true).put("first_seen", firstSeen(tx));
    }

    /** Shows a transaction that is neither in a block nor in the pool. */
    static JsonObject nowhere(byte[] wire) {
        return NodeJson.of(wire)
                .put("blocks", null)
                .put("executed_in_block", null)
                .put("in_mempool", false)
                .put("first_seen", null);
    }

    static long firstSeen(PooledTransaction tx) {
        return TimeUnit.MILLISECONDS.toSeconds(tx.admittedAtMillis());
    }
}
