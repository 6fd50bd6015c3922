package dev.tosval.server.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.StateView;
import dev.tosval.history.internal.records.transaction.Transaction;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a block says of itself. The chain is a line, so its height is its topoheight and it has one tip at most.
 *
 * @param parent the hash of the block before, or null if that is not known
 * @param commitment of the chain after the block. It is the node's {@code extra_nonce}, so the hash covers the state
 * @param miner null if the block was applied without one
 * @param supply the starting state's, and every reward since
 * @param placeholder whether it only stands for a starting state or for a topoheight that was skipped
 */
public record Header(
        long topoheight,
        long timestamp,
        @Nullable Bytes32 parent,
        Bytes32 commitment,
        @Nullable Bytes32 miner,
        long minerReward,
        long developerReward,
        long supply,
        boolean placeholder) {

    public static final int VERSION = 0;
    public static final long NONCE = 0;

    private static final int WORK_BYTES = 73;
    private static final int SEAL_BYTES = 112;

    /** Stands for a state that no kept block led to. */
    static Header standingFor(StateView state) {
        Globals globals = state.globals();
        return new Header(
                globals.topoheight(),
                globals.timestamp(),
                null,
                state.commitment(),
                null,
                0,
                0,
                globals.totalSupply(),
                true);
    }

    public List<Bytes32> tips() {
        return parent == null ? List.of() : List.of(parent);
    }

    /** Returns the key that the node's format demands, which is zero if there is no miner. */
    public Bytes32 minerKey() {
        return miner == null ? Bytes32.ZERO : miner;
    }

    /** Hashes as the node does. */
    Bytes32 hash(List<Bytes32> transactions) {
        ByteBuffer work = ByteBuffer.allocate(WORK_BYTES)
                .put((byte) VERSION)
                .putLong(topoheight)
                .put(hashOfAll(tips()))
                .put(hashOfAll(transactions));
        ByteBuffer seal = ByteBuffer.allocate(SEAL_BYTES)
                .put(Transaction.hashOf(work.array()).toArray())
                .putLong(timestamp)
                .putLong(NONCE)
                .put(commitment.toArray())
                .put(minerKey().toArray());
        return Transaction.hashOf(seal.array());
    }

    private static byte[] hashOfAll(List<Bytes32> hashes) {
        ByteBuffer joined = ByteBuffer.allocate(hashes.size() * Bytes32.LENGTH);
        hashes.forEach(hash -> joined.put(hash.toArray()));
        return Transaction.hashOf(joined.array()).toArray();
    }
}
