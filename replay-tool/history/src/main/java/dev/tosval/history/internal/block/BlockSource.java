package dev.tosval.history.internal.block;

import dev.tosval.core.block.Block;
import dev.tosval.history.input.InputException;

/** The blocks of one file, in one format. Every fault is an {@link InputException}. */
interface BlockSource extends AutoCloseable {
    /** Fills the block with the next one, or returns false after the last. */
    boolean next(Block block);

    /** Returns where the block last read starts. */
    String place();

    /** Passes over blocks below a topoheight, as far as that is cheaper than reading them. */
    default void skipBelow(long topoheight) {}

    @Override
    void close();
}
