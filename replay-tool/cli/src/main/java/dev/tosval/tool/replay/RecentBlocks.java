package dev.tosval.tool.replay;

import dev.tosval.core.block.Block;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * Copies of the blocks in the ring, since a repro needs the one at fault and a pipe cannot be read again. The reading thread
 * adds and the apply thread drops.
 */
final class RecentBlocks {
    private final ConcurrentLinkedQueue<Block> blocks = new ConcurrentLinkedQueue<>();

    /** Returns a copy of a block with some of its transactions. */
    static Block copy(Block block, IntStream indices) {
        Block copy = new Block(block.topoheight()).timestamp(block.timestamp());
        indices.forEach(index -> copy.add(block.bytes(), block.offset(index), block.length(index)));
        return copy;
    }

    /** Keeps a block without its miner, who is paid only when a block is valid. */
    void add(Block block) {
        blocks.add(copy(block, IntStream.range(0, block.size())));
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
