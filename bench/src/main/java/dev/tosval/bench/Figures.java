package dev.tosval.bench;

import dev.tosval.bench.Results.Peer;
import dev.tosval.bench.Results.Score;
import java.util.List;
import java.util.Locale;

/** The tables of docs/performance.md. */
final class Figures {
    private static final int SCANNED_KEYS = 1026;

    private final Results results;
    private final StringBuilder out = new StringBuilder();

    Figures(Results results) {
        this.results = results;
    }

    String markdown() {
        line("%s JDK %s.", results.describeYardstick(), Runtime.version());
        wholeJob();
        stages();
        verification();
        ratios();
        parts();
        admission();
        privacy();
        return out.toString();
    }

    private void wholeJob() {
        header(
                "Workload",
                "tx/s on " + results.threads() + " threads",
                "S",
                "tx/s on 1",
                "Speed-up",
                "Bytes allocated a tx");
        for (String workload : Results.WORKLOADS) {
            wholeJob(workload, results.pipeline(workload, results.threads()), results.pipeline(workload, 1));
        }
        wholeJob("key-scan", results.of("keyScan", Integer.toString(results.threads())), results.of("keyScan", "1"));
    }

    private void wholeJob(String workload, Score all, Score one) {
        line(
                "| `%s` | %,.0f | %s | %,.0f | %.2f | %.0f |",
                workload, all.perSecond(), results.inS(all), one.perSecond(), one.nanos() / all.nanos(), all.bytes());
    }

    private void stages() {
        header("One thread, for each transaction", "ns", "S", "Bytes allocated");
        timed("Read `.tosb`", results.of("read"));
        timed("Decode", results.of("decode"));
        timed("Role lookup in Chronicle (three records)", results.of("roleLookup"));
        for (String workload : List.of("transfers", "agents", "cold")) {
            timed("Apply and commit alone, `" + workload + "`", results.of("apply", workload));
        }
        timed("Sequential validator on `agents`, keys in the node's order", results.of("sequentialValidator"));
    }

    private void verification() {
        header("One thread, for each signature", "ns", "S", "Bytes allocated");
        timed("Vector kernel, 1,024 hot keys", results.of("hot", "1024"));
        timed("Vector kernel, 10,000 hot keys", results.of("hot", "10000"));
        timed("Vector kernel, scan, for each key", results.of("scan", "10000"));
        timed("Vector kernel, cold key", results.of("cold"));
        timed("Scalar kernel", results.of("scalar"));
        results.peers().forEach(peer -> timed(peer.name(), peer.score()));
        double worstNanos = SCANNED_KEYS * results.of("scan", "10000").nanos();
        line("");
        line("Trying all 1,026 keys of an account in vain takes %.2f ms on one thread.", worstNanos / 1e6);
        results.yardstick()
                .ifPresent(s -> line("That is the time of %.0f libsodium verifications.", worstNanos * s / 1e9));
    }

    private void ratios() {
        header("Times as fast as", "Cold key", "10,000 hot keys");
        double cold = nanos("cold");
        double hot = results.of("hot", "10000").nanos();
        for (Peer peer : results.peers()) {
            line(
                    "| %s | %.1f | %.1f |",
                    peer.name(), peer.score().nanos() / cold, peer.score().nanos() / hot);
        }
    }

    private void parts() {
        header("ns for each", "In lanes", "Scalar", "Bouncy Castle");
        line("| Field multiply | %.1f | %.1f | |", nanos("laneMultiply"), nanos("scalarMultiply"));
        line(
                "| BLAKE3 | %,.0f | %,.0f | %,.0f |",
                nanos("blake3Lanes"), nanos("blake3Scalar"), nanos("blake3BouncyCastle"));
        line(
                "| SHA3-512 | %,.0f | %,.0f (JDK) | %,.0f |",
                nanos("sha3Lanes"), nanos("sha3Jdk"), nanos("sha3BouncyCastle"));
    }

    private void admission() {
        header("Admission of `agents`, for each transaction", "ns", "S", "Bytes allocated");
        timed("8 threads, one transaction a call", results.of("oneAtATime"));
        timed("8 threads, `admitAll`", results.of("manyAtATime"));
        timed("A lone caller", results.of("lone"));
    }

    private void privacy() {
        header("A Uno transfer", "µs", "In libsodium verifications");
        for (String kernel : List.of("VECTOR", "SCALAR")) {
            double nanos = results.of("load", kernel).nanos();
            String verifications = results.yardstick()
                    .map(s -> String.format(Locale.ROOT, "%.2f", nanos * s / 1e9))
                    .orElse("–");
            line("| %s kernel | %,.0f | %s |", kernel.toLowerCase(Locale.ROOT), nanos / 1e3, verifications);
        }
    }

    private double nanos(String method) {
        return results.of(method).nanos();
    }

    private void timed(String what, Score score) {
        line("| %s | %,.0f | %s | %.0f |", what, score.nanos(), results.inS(score), score.bytes());
    }

    private void header(String... columns) {
        line("");
        line("| %s |", String.join(" | ", columns));
        line("|---|%s", "--:|".repeat(columns.length - 1));
    }

    @SuppressWarnings("AnnotateFormatMethod") // not worth a dependency on Error Prone's annotations
    private void line(String format, Object... values) {
        out.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
