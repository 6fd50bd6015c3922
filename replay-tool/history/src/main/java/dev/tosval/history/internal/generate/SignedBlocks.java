package dev.tosval.history.internal.generate;

import dev.tosval.core.block.Block;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Plans a few thousand transactions on the caller's thread, signs them on every core, and hands them out as blocks. */
final class SignedBlocks implements Iterator<Block> {
    private static final int TRANSACTIONS_PER_ROUND = 4_000;
    private static final long BLOCK_MILLIS = 1_000;

    private final Supplier<Draft> traffic;
    private final IntSupplier blockSizes;
    private final Deque<Block> ready = new ArrayDeque<>();
    private long unplanned;
    private long topoheight;

    SignedBlocks(Supplier<Draft> traffic, IntSupplier blockSizes, long transactions) {
        this.traffic = traffic;
        this.blockSizes = blockSizes;
        unplanned = transactions;
    }

    @Override
    public boolean hasNext() {
        return !ready.isEmpty() || unplanned > 0;
    }

    @Override
    public Block next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        if (ready.isEmpty()) {
            signRound();
        }
        return ready.remove();
    }

    private void signRound() {
        record Placed(Draft draft, Block block) {}
        List<Placed> round = new ArrayList<>();
        while (unplanned > 0 && round.size() < TRANSACTIONS_PER_ROUND) {
            topoheight++;
            Block block = new Block(topoheight).timestamp(SyntheticHistory.START_MILLIS + topoheight * BLOCK_MILLIS);
            ready.add(block);
            for (long left = Math.min(blockSizes.getAsInt(), unplanned); left > 0; left--, unplanned--) {
                round.add(new Placed(traffic.get(), block));
            }
        }
        List<byte[]> signed = round.parallelStream()
                .map(placed -> placed.draft().sign(placed.block().topoheight()))
                .toList();
        for (int i = 0; i < round.size(); i++) {
            round.get(i).block().add(signed.get(i));
        }
    }
}
