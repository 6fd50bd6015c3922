package dev.tosval.bench.privacy;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.history.History;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Three blocks of 100 Unos from the node's own builder, from bytes to committed state. One thread does all of it, so the
 * time is CPU time. There is no key cache, since each pass would find the last one's tables there.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class PrivacyBenchmark {
    /** Benchmarks run in the checkout's root. */
    private static final Path LOAD = Path.of("replay-tool/src/test/resources/vectors/privacy/load");

    private static final int TRANSACTIONS = 300;

    @Param({"VECTOR", "SCALAR"})
    public KernelChoice kernel;

    private final List<Block> blocks = new ArrayList<>();
    private Validator validator;

    @Setup
    public void open() {
        History history = History.in(LOAD);
        history.forEachBlock(block -> blocks.add(copyOf(block)));
        MemoryStore store = new MemoryStore();
        history.open(store).close();
        Validator.warmUp().join();
        validator = Validator.builder(store)
                .kernel(kernel)
                .threads(1)
                .keyCacheBytes(0)
                .open();
    }

    @Benchmark
    @OperationsPerInvocation(TRANSACTIONS)
    public void load() {
        int accepted = 0;
        for (CompletableFuture<BlockResult> result :
                blocks.stream().map(validator::submit).toList()) {
            accepted += result.join().accepted();
        }
        if (accepted != TRANSACTIONS) {
            throw new IllegalStateException(accepted + " of " + TRANSACTIONS + " valid transactions were accepted");
        }
        validator.rollback(blocks.size()).join();
    }

    @TearDown
    public void close() {
        validator.close();
    }

    private static Block copyOf(Block block) {
        Block copy = new Block(block.topoheight())
                .timestamp(block.timestamp())
                .miner(Objects.requireNonNull(block.miner()), block.reward());
        for (int i = 0; i < block.size(); i++) {
            copy.add(block.transaction(i));
        }
        return copy;
    }
}
