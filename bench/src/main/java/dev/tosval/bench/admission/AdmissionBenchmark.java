package dev.tosval.bench.admission;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.pipeline.mempool.Mempool;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Admits {@code agents} transactions, whose signers are not named. Committing the blocks in between is not timed. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 20, time = 1) // eight callers leave the compiler little of two cores
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class AdmissionBenchmark {
    private static final int CALLERS = 8;
    private static final int SOURCE_OFFSET = 2;

    /** A block's transactions, shared out by sender so that each caller's nonces arrive in order. */
    @State(Scope.Benchmark)
    public static class Crowd {
        private final ExecutorService callers = Executors.newFixedThreadPool(CALLERS);
        private final Traffic traffic = new Traffic();
        private Collection<List<byte[]>> shares = List.of();

        @Setup(Level.Invocation)
        public void shareOut() {
            shares = traffic.arriving().stream()
                    .collect(Collectors.groupingBy(wire ->
                            Math.floorMod(Bytes32.read(wire, SOURCE_OFFSET).word(1), CALLERS)))
                    .values();
        }

        void call(Consumer<List<byte[]>> caller) {
            CompletableFuture.allOf(shares.stream()
                            .map(share -> CompletableFuture.runAsync(() -> caller.accept(share), callers))
                            .toArray(CompletableFuture[]::new))
                    .join();
        }

        @TearDown(Level.Invocation)
        public void mine() {
            traffic.mine();
        }

        @TearDown
        public void close() {
            callers.close();
            traffic.close();
        }
    }

    /** One caller, and the transaction that it sends next. */
    @State(Scope.Benchmark)
    public static class Alone {
        private final Traffic traffic = new Traffic();
        private final Mempool pool = traffic.pool();
        private Iterator<byte[]> arriving = traffic.arriving().iterator();

        @TearDown(Level.Invocation)
        public void mineIfDue() {
            if (!arriving.hasNext()) {
                traffic.mine();
                arriving = traffic.arriving().iterator();
            }
        }

        @TearDown
        public void close() {
            traffic.close();
        }
    }

    /** Eight threads, each waiting for one answer before it sends the next. */
    @Benchmark
    @OperationsPerInvocation(Traffic.BLOCK_SIZE)
    public void oneAtATime(Crowd crowd) {
        Mempool pool = crowd.traffic.pool();
        crowd.call(share -> share.forEach(wire -> Traffic.requireAccepted(pool.admit(wire))));
    }

    /** Eight threads, each sending its share in one call. */
    @Benchmark
    @OperationsPerInvocation(Traffic.BLOCK_SIZE)
    public void manyAtATime(Crowd crowd) {
        Mempool pool = crowd.traffic.pool();
        crowd.call(share -> pool.admitAll(share).forEach(Traffic::requireAccepted));
    }

    @Benchmark
    @BenchmarkMode(Mode.SampleTime)
    public void lone(Alone alone) {
        Traffic.requireAccepted(alone.pool.admit(alone.arriving.next()));
    }
}
