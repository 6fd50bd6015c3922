package dev.tosval.tool.bench;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.offheap.ChronicleStore;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.ValidatorBuilder;
import dev.tosval.pipeline.event.Statistics;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;

/** A history on its way through a validator into a new durable store, a stretch at a time. */
public final class Trial implements AutoCloseable {
    private final Path storeDirectory;
    private final ChronicleStore store;
    private final Validator validator;
    private final BlockReader blocks;
    private final Block block = new Block(0);

    /** Set between stretches, and called on the thread that commits. */
    private volatile LongConsumer onBlock = _ -> {};

    public Trial(HistoryFiles history, Path storeDirectory, UnaryOperator<ValidatorBuilder> settings) {
        this.storeDirectory = storeDirectory;
        store = ChronicleStore.open(storeDirectory);
        history.loadGenesis(store, Set.of(), InputStream.nullInputStream());
        blocks = history.openBlocks(InputStream.nullInputStream());
        validator =
                settings.apply(Validator.builder(store)).listener(this::heard).open();
    }

    private void heard(BlockResult result) {
        if (!result.isValid()) {
            throw new IllegalStateException("a generated history is invalid: " + result);
        }
        onBlock.accept(result.topoheight());
    }

    /** Replays whole blocks until at least so many transactions are durable, or the history ends. */
    public Throughput replay(long transactions) {
        Statistics before = validator.statistics();
        long allocatedBefore = allocatedBytes();
        long start = System.nanoTime();
        for (long sent = 0; sent < transactions && blocks.next(block); sent += block.size()) {
            validator.publish(block);
        }
        validator.flush();
        long nanos = System.nanoTime() - start;
        return new Throughput(
                validator.threads(), nanos, allocatedBytes() - allocatedBefore, before, validator.statistics());
    }

    /** Replays as {@link #replay} does, and takes each thread's CPU time. */
    Ceiling findCeiling(long transactions) {
        ThreadTimes before = ThreadTimes.now();
        long replayed = replay(transactions).transactions();
        return Ceiling.of(ThreadTimes.now().since(before), replayed);
    }

    Validator validator() {
        return validator;
    }

    BlockReader blocks() {
        return blocks;
    }

    void onBlock(LongConsumer topoheights) {
        onBlock = topoheights;
    }

    private static long allocatedBytes() {
        return ManagementFactory.getPlatformMXBean(com.sun.management.ThreadMXBean.class)
                .getTotalThreadAllocatedBytes();
    }

    @Override
    public void close() throws IOException {
        try (store;
                blocks) {
            validator.close();
        }
        Scratch.delete(storeDirectory);
    }
}
