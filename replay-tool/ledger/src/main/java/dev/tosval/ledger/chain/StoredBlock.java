package dev.tosval.ledger.chain;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.records.follow.Slot;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A block with all that the node recorded of it. Nothing in it changes once it is handed out.
 *
 * @param hash what the node files it under
 * @param computedHash what its header hashes to
 * @param transactions the bytes of each listed transaction
 * @param executors for each, the block that the node says executed it, or null
 * @param versions the values that the node wrote at this topoheight
 */
public record StoredBlock(
        long topoheight,
        Bytes32 hash,
        Bytes32 computedHash,
        Header header,
        Emission emission,
        List<byte[]> transactions,
        List<@Nullable Bytes32> executors,
        Map<Slot, @Nullable Object> versions) {

    public int size() {
        return transactions.size();
    }

    /** Returns the hash that the header lists for a transaction. */
    public Bytes32 hashOf(int index) {
        return header.transactions().get(index);
    }

    public boolean isMarkedExecuted(int index) {
        return hash.equals(executors.get(index));
    }

    /** Fills a block to validate, with the reward split and the transactions whose indexes are wanted. */
    public Block fill(Block block, IntPredicate wanted) {
        long developerShare = emission.developerShare(header.height());
        block.reset(topoheight)
                .timestamp(header.timestamp())
                .miner(header.miner(), emission.reward() - developerShare)
                .developerReward(developerShare);
        for (int index = 0; index < size(); index++) {
            if (wanted.test(index)) {
                block.add(transactions.get(index));
            }
        }
        return block;
    }
}
