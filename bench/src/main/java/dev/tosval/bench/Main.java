package dev.tosval.bench;

import dev.tosval.bench.kernel.Libsodium;
import dev.tosval.bench.pipeline.Histories;
import dev.tosval.history.internal.generate.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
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
        Optional<Libsodium> sodium = Libsodium.load();
        for (Workload workload : Workload.values()) {
            System.out.println("Preparing " + workload);
            Histories.of(workload);
        }

        Optional<Double> before = sodium.map(Libsodium::signaturesPerSecond);
        int cores = Runtime.getRuntime().availableProcessors();
        ChainedOptionsBuilder options = new OptionsBuilder()
                .param(
                        "threads",
                        IntStream.iterate(1, n -> n <= cores, n -> 2 * n)
                                .mapToObj(Integer::toString)
                                .toArray(String[]::new))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true);
        if (sodium.isEmpty()) {
            options.exclude("PeerBenchmark.libsodium");
        }
        Collection<RunResult> runs = new Runner(options.build()).run();
        // The higher of the two, so that a slow moment does not flatter us.
        Optional<Double> yardstick =
                sodium.map(library -> Math.max(before.orElseThrow(), library.signaturesPerSecond()));
        Results results = new Results(runs, yardstick, Integer.highestOneBit(cores));

        String figures = new Figures(results).markdown();
        Files.writeString(out.resolve("figures.md"), figures);
        Files.writeString(out.resolve("performance.svg"), Chart.svg(results));
        System.out.println("\n" + figures + "\nWrote figures.md and performance.svg to " + out);
    }
}
