package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.internal.engine.BlockExecutor;
import dev.tosval.core.internal.seal.JudgedBlock;
import java.util.ArrayDeque;
import java.util.Deque;
import org.agrona.collections.LongArrayQueue;

/**
 * Lends out {@link JudgedBlock}s and takes them back once they are concluded, which bounds how far the apply stage runs
 * ahead of the store. The apply thread owns it.
 */
final class BlockPool {
    private static final long BUDGET_BYTES =
            Math.min(32L << 20, Runtime.getRuntime().maxMemory() / 16);

    /** Above the budget, which the last run may overstep, so that a steady load makes no new blocks. */
    private static final long MAX_IDLE_BYTES = BUDGET_BYTES + BUDGET_BYTES / 2;

    /** Large blocks have a stack of their own, or small ones would each hold a large one's arrays. */
    private static final int MIN_LARGE_SIZE = 128;

    private final BlockExecutor executor;
    private final Deque<JudgedBlock> small = new ArrayDeque<>();
    private final Deque<JudgedBlock> large = new ArrayDeque<>();
    private long idleBytes;

    // Handed on, oldest first, each with the sequence of the run in which it ended.
    private final Deque<JudgedBlock> underWay = new ArrayDeque<>();
    private final LongArrayQueue sequences = new LongArrayQueue();
    private long underWayBytes;

    BlockPool(BlockExecutor executor) {
        this.executor = executor;
    }

    JudgedBlock take(int transactions) {
        JudgedBlock block = (transactions < MIN_LARGE_SIZE ? small : large).pollFirst();
        if (block == null) {
            return new JudgedBlock(executor);
        }
        idleBytes -= block.heapBytes();
        return block;
    }

    void handedOn(JudgedBlock block, long sequence) {
        underWay.addLast(block);
        sequences.addLong(sequence);
        underWayBytes += block.heapBytes();
    }

    /** Takes back the blocks of the runs up to {@code committedSequence}, whose rows may then leave the overlay. */
    void reclaim(long committedSequence) {
        while (!sequences.isEmpty() && sequences.peekLong() <= committedSequence) {
            sequences.pollLong();
            JudgedBlock block = underWay.removeFirst();
            underWayBytes -= block.heapBytes();
            block.stored();
            if (idleBytes == 0 || idleBytes + block.heapBytes() <= MAX_IDLE_BYTES) {
                idleBytes += block.heapBytes();
                (block.mostTransactions() < MIN_LARGE_SIZE ? small : large).addFirst(block);
            }
        }
    }

    boolean isTooFarAhead() {
        return underWayBytes > BUDGET_BYTES;
    }
}
