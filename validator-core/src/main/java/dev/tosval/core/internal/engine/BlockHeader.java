package dev.tosval.core.internal.engine;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import org.jspecify.annotations.Nullable;

/** A block without its transactions. Reused, like the block it is copied from. */
public final class BlockHeader {
    long topoheight;
    long timestamp;

    @Nullable
    Bytes32 miner;

    long reward;
    long developerReward;

    public BlockHeader set(Block block) {
        topoheight = block.topoheight();
        timestamp = block.timestamp();
        miner = block.miner();
        reward = block.reward();
        developerReward = block.developerReward();
        return this;
    }

    public void set(BlockHeader other) {
        topoheight = other.topoheight;
        timestamp = other.timestamp;
        miner = other.miner;
        reward = other.reward;
        developerReward = other.developerReward;
    }

    public long topoheight() {
        return topoheight;
    }

    public long timestamp() {
        return timestamp;
    }

    public @Nullable Bytes32 miner() {
        return miner;
    }

    public long reward() {
        return reward;
    }

    public long developerReward() {
        return developerReward;
    }
}
