package dev.tosval.tool.bench;

import dev.tosval.core.block.Block;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;

/**
 * Offers a trial's transactions at a fixed rate, in small blocks. A block's latency counts from the moment the schedule
 * says it was due, not from when it could be sent, so a stall shows in every block it delays.
 */
final class PacedLoad {
    static final int BLOCK_SIZE = 10;

    private static final int SIGNIFICANT_DIGITS = 3;

    /** Nanoseconds from when a block was due until its verdicts, and until it was durable. */
    record Latency(long offeredPerSecond, double achievedPerSecond, Histogram verdict, Histogram durable) {}

    private final Trial trial;
    private final Block source = new Block(0);
    private final Block block = new Block(0);
    private int nextInSource;
    private long topoheight;

    PacedLoad(Trial trial) {
        this.trial = trial;
        topoheight = trial.validator().read(state -> state.globals().topoheight());
    }

    /** Sends at most {@code transactions}, fewer if the history ends. */
    Latency offer(long perSecond, long transactions) {
        double nanosPerBlock = 1e9 * BLOCK_SIZE / perSecond;
        Histogram verdict = new Histogram(SIGNIFICANT_DIGITS); // written by the listener
        Histogram durable = new Histogram(SIGNIFICANT_DIGITS); // written by the reply thread, or here if it was quicker
        long start = System.nanoTime();
        trial.onBlock(
                _ -> verdict.recordValue(System.nanoTime() - start - (long) (verdict.getTotalCount() * nanosPerBlock)));
        long sent = 0;
        for (long index = 0; sent < transactions && fillBlock(); index++, sent += block.size()) {
            long due = start + (long) (index * nanosPerBlock);
            for (long wait = due - System.nanoTime(); wait > 0; wait = due - System.nanoTime()) {
                LockSupport.parkNanos(wait);
            }
            var _ = trial.validator().submit(block).thenRun(() -> recordSince(due, durable));
        }
        trial.validator().flush();
        trial.onBlock(_ -> {});
        double achieved = sent * 1e9 / (System.nanoTime() - start);
        // The last block is due at the start of its interval, and may be done before the end of it.
        return new Latency(perSecond, Math.min((double) perSecond, achieved), verdict, durable);
    }

    private synchronized void recordSince(long due, Histogram histogram) {
        histogram.recordValue(System.nanoTime() - due);
    }

    private boolean fillBlock() {
        block.reset(0);
        while (block.size() < BLOCK_SIZE) {
            if (nextInSource < source.size()) {
                block.add(source.bytes(), source.offset(nextInSource), source.length(nextInSource));
                nextInSource++;
            } else if (trial.blocks().next(source.reset(source.topoheight()))) {
                nextInSource = 0;
            } else {
                break;
            }
        }
        // A transaction refers to the block before its own, so it cannot go into an earlier one.
        topoheight = Math.max(topoheight + 1, source.topoheight());
        return block.topoheight(topoheight).size() > 0;
    }
}
