package dev.tosval.bench;

import dev.tosval.bench.kernel.Libsodium;
import dev.tosval.bench.pipeline.Histories;
import dev.tosval.tool.generate.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.stream.IntStream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs all benchmarks in one go, and writes {@code figures.md} and {@code performance.svg} into the directory named. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws IOException, RunnerException {
        Path out = Files.createDirectories(Path.of(args[0]));
        Libsodium sodium = Libsodium.load()
                .orElseThrow(() -> new IllegalStateException(
                        "the figures are stated in libsodium's speed: install libsodium23, or name single benchmarks"));
        for (Workload workload : Workload.values()) {
            System.out.println("Preparing " + workload);
            Histories.of(workload);
        }

        double before = sodium.signaturesPerSecond();
        int cores = Runtime.getRuntime().availableProcessors();
        ChainedOptionsBuilder options = new OptionsBuilder()
                .param(
                        "threads",
                        IntStream.iterate(1, n -> n <= cores, n -> 2 * n)
                                .mapToObj(Integer::toString)
                                .toArray(String[]::new))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true);
        Collection<RunResult> runs = new Runner(options.build()).run();
        // The higher of the two, so that a slow moment does not flatter us.
        Results results =
                new Results(runs, Math.max(before, sodium.signaturesPerSecond()), Integer.highestOneBit(cores));

        String figures = new Figures(results).markdown();
        Files.writeString(out.resolve("figures.md"), figures);
        Files.writeString(out.resolve("performance.svg"), Chart.svg(results));
        System.out.println("\n" + figures + "\nWrote figures.md and performance.svg to " + out);
    }
}
