package dev.tosval.pipeline.event;

import dev.tosval.core.block.BlockResult;

/**
 * Hears of each applied block, in input order and without any allocation. Blocks that are only checked or built are not
 * reported.
 *
 * <p>Every method runs on the one thread that commits, so time spent here is taken from validation. It may read the state,
 * which is that of the last commit, but not submit, flush or close. A result is reused once the call returns. An exception stops the validator and reaches its
 * caller.
 */
@FunctionalInterface
public interface BlockListener {
    /** Takes a valid block just after its commit, when it may not be durable yet, or an invalid one. */
    void onBlock(BlockResult result);

    /** Sees a valid block just before its commit. Returning false drops the block and halts the validator. */
    default boolean approve(BlockResult result) {
        return true;
    }

    /** Runs before the store makes the blocks so far durable, so that the host's own records can get there first. */
    default void beforeSync() {}

    /** Hears that the state was rolled back to {@code topoheight}. */
    default void onRollback(long topoheight) {}
}
