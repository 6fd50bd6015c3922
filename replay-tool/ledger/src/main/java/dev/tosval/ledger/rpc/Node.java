package dev.tosval.ledger.rpc;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The chain as a node shows it. An answer of the wrong shape is a {@link NodeException}. */
final class Node {
    private final RpcClient rpc;

    Node(RpcClient rpc) {
        this.rpc = rpc;
    }

    /** Returns the last topoheight whose block can no longer change. */
    long stableTopoheight() throws NodeException, InterruptedException {
        return topoheight(rpc.call("get_stable_topoheight"));
    }

    /** Returns the first topoheight whose block the node is sure to have. */
    long prunedTopoheight() throws NodeException, InterruptedException {
        Member pruned = rpc.call("get_pruned_topoheight");
        return pruned.isAbsent() ? 0 : topoheight(pruned);
    }

    /** Fetches the JSON of consecutive blocks, for {@link #rebuild}. */
    List<Member> fetch(long first, int count) throws NodeException, InterruptedException {
        return rpc.call(
                "get_block_at_topoheight",
                IntStream.range(0, count)
                        .mapToObj(i ->
                                new JsonObject().put("topoheight", first + i).put("include_txs", true))
                        .toList());
    }

    /**
     * Returns the block with only those transactions that it executed: in a DAG, others may have come first. A
     * tosval server fills the gaps of its history with placeholders, which give nothing.
     */
    Optional<Block> rebuild(long topoheight, Member json)
            throws NodeException, UnrebuildableException, InterruptedException {
        try {
            if (json.get("topoheight").u64() != topoheight) {
                throw json.get("topoheight").isNot("the one asked for");
            }
            if (json.get("placeholder").flag(false)) {
                return Optional.empty();
            }
            Block block = new Block(topoheight).timestamp(json.get("timestamp").u64());
            if (json.get("has_miner").flag(true)) {
                block.miner(
                        json.get("miner").address().key(),
                        json.get("miner_reward").u64());
            }
            block.developerReward(
                    json.get("dev_reward").isAbsent()
                            ? 0
                            : json.get("dev_reward").u64());
            addExecuted(json, block);
            return Optional.of(block);
        } catch (IllegalArgumentException e) {
            throw new NodeException(String.valueOf(e.getMessage()), false);
        }
    }

    private void addExecuted(Member json, Block block)
            throws NodeException, UnrebuildableException, InterruptedException {
        Bytes32 blockHash = json.get("hash").hash();
        List<Bytes32> hashes = json.get("txs_hashes").list(Member::hash);
        List<Member> transactions =
                hashes.isEmpty() ? List.of() : json.get("transactions").list(tx -> tx);
        if (!transactions.stream().map(tx -> tx.get("hash").hash()).toList().equals(hashes)) {
            throw json.get("transactions").isNot("what txs_hashes lists");
        }
        List<Member> executed = rpc.call(
                "is_tx_executed_in_block",
                hashes.stream()
                        .map(hash -> new JsonObject().put("tx_hash", hash).put("block_hash", blockHash))
                        .toList());
        for (int index = 0; index < hashes.size(); index++) {
            if (executed.get(index).bool()) {
                try {
                    block.add(Rebuilder.wireBytes(
                            new Member("tx", transactions.get(index).json())));
                } catch (IllegalArgumentException e) {
                    throw new UnrebuildableException(
                            block.topoheight(), index, hashes.get(index), String.valueOf(e.getMessage()));
                }
            }
        }
    }

    private static long topoheight(Member answer) throws NodeException {
        try {
            return answer.unsigned(Long.SIZE - 1).longValue();
        } catch (IllegalArgumentException e) {
            throw new NodeException(String.valueOf(e.getMessage()), false);
        }
    }
}
