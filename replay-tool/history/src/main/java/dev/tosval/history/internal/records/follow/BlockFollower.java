package dev.tosval.history.internal.records.follow;

import dev.tosval.core.block.BlockResult;

/**
 * Watches blocks that run as in the node's ledger: by execution alone, so that a transaction that fails a check is
 * reported and runs all the same. All calls are on the apply thread, and their arguments are reused.
 */
public interface BlockFollower {
    /** Sees the state before a block, and may write to it. Returns who hears of the block's transactions. */
    TransactionFollower beforeBlock(FollowedState state);

    /** Sees the settled block before its commit, and may write to the state. */
    void afterBlock(FollowedState state, BlockResult result);
}
