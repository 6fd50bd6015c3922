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

    public BlockHeader set(Block block) {
        topoheight = block.topoheight();
        timestamp = block.timestamp();
        miner = block.miner();
        reward = block.reward();
        return this;
    }

    void set(BlockHeader other) {
        topoheight = other.topoheight;
        timestamp = other.timestamp;
        miner = other.miner;
        reward = other.reward;
    }

    public long topoheight() {
        return topoheight;
    }
}
