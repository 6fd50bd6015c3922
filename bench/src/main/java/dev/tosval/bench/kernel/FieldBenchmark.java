package dev.tosval.bench.kernel;

import dev.tosval.core.internal.crypto.curve.FieldElement;
import dev.tosval.core.internal.crypto.lanes.LaneField;
import dev.tosval.core.internal.crypto.lanes.Lanes;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** Products modulo 2^255 - 19, for each element. */
public class FieldBenchmark extends ShortOperation {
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
