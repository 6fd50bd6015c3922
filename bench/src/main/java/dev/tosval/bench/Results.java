package dev.tosval.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;

/**
 * The scores of one run of all benchmarks.
 *
 * @param yardstick S, libsodium's verifications a second on one thread, where it is installed
 * @param threads the most threads that the pipeline ran on
 */
record Results(Collection<RunResult> runs, Optional<Double> yardstick, int threads) {
    static final List<String> WORKLOADS = List.of("transfers", "agents", "cold", "small-blocks");

    /** The median iteration's time, and the mean allocation, for one operation. */
    record Score(double nanos, double bytes) {
        double perSecond() {
            return 1e9 / nanos;
        }
    }

    record Peer(String name, Score score) {}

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

    List<Peer> peers() {
        List<Peer> peers = new ArrayList<>();
        peers.add(new Peer("Bouncy Castle, Ed25519", of("bouncyCastleEd25519")));
        if (yardstick.isPresent()) {
            peers.add(new Peer("libsodium", of("libsodium")));
        }
        peers.add(new Peer("curve25519-elisabeth", of("elisabeth")));
        return peers;
    }

    /** Returns the speed as a multiple of S, or a dash without libsodium. */
    String inS(Score score) {
        return yardstick.map(s -> threeDigits(score.perSecond() / s)).orElse("–");
    }

    String describeYardstick() {
        return yardstick
                .map(s -> String.format(
                        Locale.ROOT, "S = %,.0f a second: libsodium's best rate on one thread, in the same run.", s))
                .orElse("S was not measured, because libsodium23 is not installed.");
    }

    private static String threeDigits(double value) {
        return String.format(Locale.ROOT, value < 100 ? "%.3g" : "%,.0f", value);
    }

    private static boolean matches(BenchmarkParams run, String method, String[] parameters) {
        return run.getBenchmark().endsWith("." + method)
                && run.getParamsKeys().stream().map(run::getParam).toList().containsAll(List.of(parameters));
    }
}
