package dev.tosval.history.result;

import dev.tosval.core.block.BlockResult;
import java.util.Optional;

/**
 * What one replay did. The counts leave out the blocks that the store had already.
 *
 * @param start the genesis or checkpoint that the store's blocks lead from
 * @param end where they lead to
 * @param blocks how many were applied
 * @param transactions how many those had, and one for each transaction that made a block invalid
 * @param accepted how many of them took effect
 * @param invalidBlock the first block that was refused
 * @param complete whether every block was applied: none was refused, and the validator did not halt
 */
public record ReplayResult(
        ChainPoint start,
        ChainPoint end,
        long blocks,
        long transactions,
        long accepted,
        Optional<BlockResult> invalidBlock,
        boolean complete) {}
