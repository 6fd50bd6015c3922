package dev.tosval.history.internal.chain;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.records.chain.AppliedBlocks;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/** Holds the blocks of a history that a store has already applied against what the store remembers of them. */
final class AppliedPrefix {
    private final AppliedBlocks applied;
    private final Function<Block, Bytes32> digests;
    private final BlockReader reader;
    private final String storeName;
    private OptionalLong last = OptionalLong.empty();

    AppliedPrefix(AppliedBlocks applied, BlockReader reader, String storeName) {
        this.applied = applied;
        this.reader = reader;
        this.storeName = storeName;
        digests = applied.digests();
    }

    /** Checks the history's next block, which is above the store's horizon and not above its tip. */
    AppliedBlocks.Entry check(Block block) {
        long topoheight = block.topoheight();
        Optional<AppliedBlocks.Entry> entry = applied.at(topoheight);
        if (entry.isEmpty() || entry.get().previous() != last.orElse(entry.get().previous())) {
            requireNoneBefore(topoheight);
            throw disagreement("the store applied no block at topoheight " + topoheight);
        }
        if (!entry.get().digest().equals(digests.apply(block))) {
            throw disagreement("the store applied a different block at topoheight " + topoheight);
        }
        last = OptionalLong.of(topoheight);
        return entry.get();
    }

    /** Checks that the store applied nothing between the last block checked and the history's next. */
    void requireNoneBefore(long next) {
        long after = last.orElse(Long.MAX_VALUE);
        long firstApplied = applied.backFrom(applied.at(next).isPresent() ? next : applied.tip())
                .mapToLong(AppliedBlocks.Entry::topoheight)
                .takeWhile(topoheight -> topoheight > after)
                .min()
                .orElse(next);
        if (firstApplied < next) {
            throw disagreement("the store applied a block at topoheight " + firstApplied + ", which the history lacks");
        }
    }

    private InputException disagreement(String reason) {
        return reader.error("the history disagrees with " + storeName + ": " + reason);
    }
}
