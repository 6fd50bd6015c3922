package dev.tosval.bench.pipeline;

import dev.tosval.history.internal.generate.Workload;
import dev.tosval.pipeline.Validator;
import dev.tosval.tool.bench.Scratch;
import dev.tosval.tool.bench.Throughput;
import dev.tosval.tool.bench.Trial;
import java.io.IOException;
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

/** The whole job: read a binary history, decode, hash, verify, apply and commit to a store on disk, with the defaults. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
public class PipelineBenchmark {
    /** A history part way through a validator. */
    @State(Scope.Benchmark)
    public abstract static class Replay {
        @Param({"1", "2"})
        public int threads;

        private Scratch scratch;
        Trial trial;

        abstract Workload workload();

        @Setup
        public void open() throws IOException {
            Validator.warmUp().join();
            scratch = Histories.newScratch();
            // The compiler takes most of a history to finish, and would take its time from the run on all cores only.
            try (Trial rehearsal = newTrial(Runtime.getRuntime().availableProcessors())) {
                var _ = rehearsal.replay(Long.MAX_VALUE);
            }
            trial = newTrial(threads);
        }

        private Trial newTrial(int threadCount) throws IOException {
            return new Trial(
                    Histories.of(workload()),
                    scratch.resolve("state"),
                    builder -> builder.mode(workload().mode()).threads(threadCount));
        }

        Throughput replay(int transactions) {
            Throughput done = trial.replay(transactions);
            if (done.transactions() < transactions) {
                throw new IllegalStateException("the history has run out: ask for fewer iterations");
            }
            return done;
        }

        @TearDown
        public void close() throws IOException {
            trial.close();
            scratch.close();
        }
    }

    /** The workloads whose transactions take microseconds. */
    @State(Scope.Benchmark)
    public static class Usual extends Replay {
        @Param({"transfers", "agents", "cold", "small-blocks"})
        public String workload;

        @Override
        Workload workload() {
            return Workload.named(workload);
        }
    }

    /** The one whose transactions take milliseconds. */
    @State(Scope.Benchmark)
    public static class KeyScan extends Replay {
        @Override
        Workload workload() {
            return Workload.KEY_SCAN;
        }
    }

    @Benchmark
    @Warmup(iterations = Histories.WARM_UP_STRETCHES)
    @Measurement(iterations = Histories.MEASURED_STRETCHES)
    @OperationsPerInvocation(Histories.STRETCH)
    public Throughput replay(Usual replay) {
        return replay.replay(Histories.STRETCH);
    }

    @Benchmark
    @Warmup(iterations = 1)
    @Measurement(iterations = 1)
    @OperationsPerInvocation(Histories.KEY_SCAN_STRETCH)
    public Throughput keyScan(KeyScan replay) {
        return replay.replay(Histories.KEY_SCAN_STRETCH);
    }
}
