package dev.tosval.history.internal.replay;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Copies of the blocks in the ring, since a repro needs the one at fault and a pipe cannot be read again. The reading thread
 * adds and the apply thread drops.
 */
final class RecentBlocks {
    private final ConcurrentLinkedQueue<Block> blocks = new ConcurrentLinkedQueue<>();

    void add(Block block) {
        Block copy =
                new Block(block.topoheight()).timestamp(block.timestamp()).developerReward(block.developerReward());
        Bytes32 miner = block.miner();
        if (miner != null) {
            copy.miner(miner, block.reward());
        }
        for (int index = 0; index < block.size(); index++) {
            copy.add(block.bytes(), block.offset(index), block.length(index));
        }
        blocks.add(copy);
    }

    void dropUpTo(long topoheight) {
        for (Block oldest = blocks.peek();
                oldest != null && oldest.topoheight() <= topoheight;
                oldest = blocks.peek()) {
            blocks.remove();
        }
    }

    Block at(long topoheight) {
        return blocks.stream()
                .filter(block -> block.topoheight() == topoheight)
                .findFirst()
                .orElseThrow();
    }
}
