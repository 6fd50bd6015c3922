package dev.tosval.tool.bench;

import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.event.Statistics;
import dev.tosval.tool.bench.PacedLoad.Latency;
import dev.tosval.tool.shell.Terminal;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;

/** Prints the measurements as tables while they arrive, and gathers them for {@code --json}. */
final class BenchReport {
    private final Terminal terminal;
    private final List<JsonObject> throughput = new ArrayList<>();
    private final List<JsonObject> latency = new ArrayList<>();
    private JsonObject ceiling = new JsonObject();

    BenchReport(Terminal terminal) {
        this.terminal = terminal;
    }

    void add(Throughput run) {
        if (throughput.isEmpty()) {
            terminal.println("Throughput into a durable store. A stage's 100% is one thread that never waits.");
            terminal.println(
                    "threads        tx/s  decode  verify   apply  commit  verifications/tx  cache hits  bytes/tx");
        }
        double decode = run.busyThreads(Statistics::decodeNanos);
        double verify = run.busyThreads(Statistics::verifyNanos);
        double apply = run.busyThreads(Statistics::applyNanos);
        double commit = run.busyThreads(Statistics::commitNanos);
        double verifications = run.perTransaction(Statistics::verifications);
        terminal.printf(
                "%7d %,11.0f %6.0f%% %6.0f%% %6.0f%% %6.0f%% %17.2f %10.1f%% %9.1f",
                run.threads(),
                run.perSecond(),
                100 * decode,
                100 * verify,
                100 * apply,
                100 * commit,
                verifications,
                100 * run.cacheHitRate(),
                run.bytesPerTransaction());
        throughput.add(new JsonObject()
                .put("threads", run.threads())
                .put("transactions", run.transactions())
                .put("tx_per_second", Math.round(run.perSecond()))
                .put(
                        "stage_busy",
                        new JsonObject()
                                .put("decode", rounded(decode))
                                .put("verify", rounded(verify))
                                .put("apply", rounded(apply))
                                .put("commit", rounded(commit)))
                .put("verifications_per_tx", rounded(verifications))
                .put("fallbacks_per_tx", rounded(run.perTransaction(Statistics::fallbacks)))
                .put("cache_hit_rate", rounded(run.cacheHitRate()))
                .put("allocated_bytes_per_tx", rounded(run.bytesPerTransaction())));
    }

    void add(Ceiling measured) {
        JsonObject nanos = new JsonObject();
        measured.threadNanos().forEach((role, time) -> nanos.put(role, Math.round(time)));
        terminal.println("");
        terminal.printf(
                "Ceiling: %,.0f tx/s, set by the %s thread. This machine would reach it with about %d cores.",
                measured.perSecond(), measured.limit(), measured.cores());
        terminal.printf(
                "The critical path, which adds the apply thread's wait for its lanes, allows %,.0f tx/s.",
                1e9 / measured.criticalPathNanos());
        terminal.printf(
                "Both are projected from CPU time on %d threads: %,.0f ns a transaction in all. The busiest of each kind:",
                Ceiling.THREADS, measured.totalNanos());
        terminal.println(nanos.members().entrySet().stream()
                .map(role -> role.getKey() + " " + role.getValue())
                .collect(Collectors.joining(", ", "  ", "")));
        ceiling = new JsonObject()
                .put("tx_per_second", Math.round(measured.perSecond()))
                .put("cores", measured.cores())
                .put("limiting_thread", measured.limit())
                .put("critical_path_tx_per_second", Math.round(1e9 / measured.criticalPathNanos()))
                .put("threads", Ceiling.THREADS)
                .put("cpu_ns_per_tx", Math.round(measured.totalNanos()))
                .put("thread_ns_per_tx", nanos);
    }

    void add(Latency run, int threads) {
        if (latency.isEmpty()) {
            terminal.println("");
            terminal.printf(
                    "Latency in ms on %d threads, in blocks of %d, from when each was due.",
                    threads, PacedLoad.BLOCK_SIZE);
            terminal.println("offered/s  achieved/s  until         p50      p90      p99    p99.9      max");
        }
        terminal.printf(
                "%,9d %,11.0f  verdict %s", run.offeredPerSecond(), run.achievedPerSecond(), columns(run.verdict()));
        terminal.printf("%21s  durable %s", "", columns(run.durable()));
        latency.add(new JsonObject()
                .put("threads", threads)
                .put("offered_tx_per_second", run.offeredPerSecond())
                .put("achieved_tx_per_second", Math.round(run.achievedPerSecond()))
                .put("samples", run.verdict().getTotalCount())
                .put("verdict_ms", percentiles(run.verdict()))
                .put("durable_ms", percentiles(run.durable())));
    }

    void finish(JsonObject setup) {
        terminal.result(
                setup.put("throughput", throughput).put("ceiling", ceiling).put("latency", latency));
    }

    private static String columns(Histogram nanos) {
        return percentiles(nanos).members().values().stream()
                .map(millis -> String.format(Locale.ROOT, "%9.2f", (BigDecimal) millis))
                .collect(Collectors.joining());
    }

    private static JsonObject percentiles(Histogram nanos) {
        return new JsonObject()
                .put("p50", rounded(nanos.getValueAtPercentile(50) / 1e6))
                .put("p90", rounded(nanos.getValueAtPercentile(90) / 1e6))
                .put("p99", rounded(nanos.getValueAtPercentile(99) / 1e6))
                .put("p999", rounded(nanos.getValueAtPercentile(99.9) / 1e6))
                .put("max", rounded(nanos.getMaxValue() / 1e6));
    }

    private static BigDecimal rounded(double value) {
        return BigDecimal.valueOf(value).setScale(3, RoundingMode.HALF_UP);
    }
}
