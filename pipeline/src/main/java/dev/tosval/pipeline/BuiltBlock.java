package dev.tosval.pipeline;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A block built from candidates. It belongs to the caller.
 *
 * @param block the candidates' header with those that were accepted and fit, in their order
 * @param candidates the verdict on each candidate
 */
public record BuiltBlock(Block block, List<TransactionResult> candidates) {
    /** Keeps an immutable copy of the list. */
    public BuiltBlock {
        candidates = List.copyOf(candidates);
    }

    static BuiltBlock of(Block candidates, BlockResult result) {
        Block block = copy(candidates, index -> result.transaction(index).isAccepted());
        return new BuiltBlock(
                block,
                IntStream.range(0, result.size()).mapToObj(result::transaction).toList());
    }

    static Block copy(Block source, IntPredicate kept) {
        Block block =
                new Block(source.topoheight()).timestamp(source.timestamp()).developerReward(source.developerReward());
        Bytes32 miner = source.miner();
        if (miner != null) {
            block.miner(miner, source.reward());
        }
        IntStream.range(0, source.size())
                .filter(kept)
                .forEach(i -> block.add(source.bytes(), source.offset(i), source.length(i)));
        return block;
    }
}
