package dev.tosval.bench;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;

/**
 * The scores of one run of all benchmarks.
 *
 * @param yardstick S, libsodium's verifications a second on one thread
 * @param threads the most threads that the pipeline ran on
 */
record Results(Collection<RunResult> runs, double yardstick, int threads) {
    static final List<String> WORKLOADS = List.of("transfers", "agents", "cold", "small-blocks");

    /** The median iteration's time, and the mean allocation, for one operation. */
    record Score(double nanos, double bytes) {
        double perSecond() {
            return 1e9 / nanos;
        }
    }

    /** Finds a benchmark by its method's name and the values of its parameters. */
    Score of(String method, String... parameters) {
        RunResult run = runs.stream()
                .filter(candidate -> matches(candidate.getParams(), method, parameters))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("no result for " + method + Arrays.toString(parameters)));
        double bytes = Objects.requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore();
        return new Score(run.getPrimaryResult().getStatistics().getPercentile(50), bytes);
    }

    Score pipeline(String workload, int threadCount) {
        return of("replay", workload, Integer.toString(threadCount));
    }

    double inS(Score score) {
        return score.perSecond() / yardstick;
    }

    private static boolean matches(BenchmarkParams run, String method, String[] parameters) {
        return run.getBenchmark().endsWith("." + method)
                && run.getParamsKeys().stream().map(run::getParam).toList().containsAll(List.of(parameters));
    }
}
