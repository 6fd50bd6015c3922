package dev.tosval.bench.kernel;

import dev.tosval.core.internal.crypto.curve.FieldElement;
import dev.tosval.core.internal.crypto.lanes.LaneField;
import dev.tosval.core.internal.crypto.lanes.Lanes;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Products modulo 2^255 - 19, for each element. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
        value = 1,
        jvmArgsPrepend = {"--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED"})
public class FieldBenchmark {
    private static final int ELEMENTS = 32;

    private final double[][] groups = new double[ELEMENTS / Lanes.COUNT][];
    private final FieldElement[] singles = new FieldElement[ELEMENTS];

    @Setup
    public void fill() {
        for (int i = 0; i < groups.length; i++) {
            groups[i] = LaneField.newElement();
            Arrays.fill(groups[i], 0, Lanes.COUNT, i + 2);
        }
        Arrays.setAll(singles, i -> new FieldElement().set(i + 2));
    }

    @Benchmark
    @OperationsPerInvocation(ELEMENTS)
    public void laneMultiply() {
        for (int i = 0; i < groups.length; i++) {
            LaneField.mul(groups[i], groups[i], groups[i ^ 2]);
        }
    }

    @Benchmark
    @OperationsPerInvocation(ELEMENTS)
    public void laneSquare() {
        for (double[] group : groups) {
            LaneField.square(group, group);
        }
    }

    @Benchmark
    @OperationsPerInvocation(ELEMENTS)
    public void scalarMultiply() {
        for (int i = 0; i < singles.length; i++) {
            singles[i].mul(singles[i], singles[i ^ 2]);
        }
    }
}
