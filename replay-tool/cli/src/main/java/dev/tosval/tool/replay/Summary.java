package dev.tosval.tool.replay;

import dev.tosval.core.block.BlockMode;
import dev.tosval.history.internal.checkpoint.Range;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.event.Statistics;
import dev.tosval.tool.shell.ExitCode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What a replay did, for people and as JSON. The counts are of this run; the range is of all runs on its store. */
record Summary(
        BlockMode mode,
        Tally tally,
        Speed speed,
        Range range,
        List<Path> checkpoints,
        Optional<Finding> finding,
        boolean interrupted) {

    /** How the validator fared, from the first block read until the last was durable. */
    record Speed(long nanos, String kernel, int threads, Statistics statistics, boolean halted) {
        static Speed of(Validator validator, long nanos) {
            return new Speed(
                    nanos, validator.kernel(), validator.threads(), validator.statistics(), validator.isHalted());
        }

        /** Unknown after a halt, when the ring also counts the transactions that it dropped unverified. */
        Optional<Double> verificationsPerTransaction() {
            return halted || statistics.transactions() == 0
                    ? Optional.empty()
                    : Optional.of(statistics.verifications() / (double) statistics.transactions());
        }
    }

    int exitCode() {
        if (finding.isPresent()) {
            return ExitCode.INVALID;
        }
        return interrupted ? ExitCode.FAILED : ExitCode.DONE;
    }

    JsonObject toJson(long totalNanos) {
        JsonObject json = new JsonObject()
                .put("outcome", finding.map(Finding::kind).orElse(interrupted ? "interrupted" : "complete"))
                .put("blocks", tally.blocks())
                .put("transactions", tally.transactions())
                .put("accepted", tally.accepted())
                .put("rejected", tally.rejected())
                .put("by_role", tally.byRole())
                .put("by_verdict", tally.byVerdict());
        range.addTo(json)
                .put("mode", mode.name().toLowerCase(Locale.ROOT))
                .put("seconds", rounded(speed.nanos / 1e9, 1e6))
                .put("tx_per_second", rounded(rate(), 10))
                .put("total_seconds", rounded(totalNanos / 1e9, 1e6))
                .put(
                        "verifications_per_transaction",
                        speed.verificationsPerTransaction()
                                .map(each -> rounded(each, 1e3))
                                .orElse(null))
                .put("kernel", speed.kernel)
                .put("threads", speed.threads)
                .put("checkpoints", checkpoints);
        finding.ifPresent(found -> json.put(found.kind(), found.toJson()));
        return json;
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "%s %s and %s: %,d accepted, %,d rejected",
                interrupted ? "Interrupted after" : "Replayed",
                counted(tally.blocks(), "block"),
                counted(tally.transactions(), "transaction"),
                tally.accepted(),
                tally.rejected()));
        addCounts("Accepted, by signer", tally.byRole(), lines);
        addCounts("By verdict", tally.byVerdict(), lines);
        lines.add("");
        lines.add(line("Topoheight", Long.toUnsignedString(range.end().topoheight())));
        lines.add(line("State root", range.end().stateRoot().toString()));
        lines.add(line("Commitment", range.end().commitment().toString()));
        lines.add(line(
                "Speed",
                String.format(
                        Locale.ROOT,
                        "%,.0f tx/s for %.2f s; %s kernel, %s%s",
                        rate(),
                        speed.nanos / 1e9,
                        speed.kernel,
                        counted(speed.threads, "thread"),
                        speed.verificationsPerTransaction()
                                .map(each -> String.format(Locale.ROOT, ", %.2f verifications a transaction", each))
                                .orElse(""))));
        if (!checkpoints.isEmpty()) {
            lines.add(line("Checkpoints", checkpoints.size() + ", the last " + checkpoints.getLast()));
        }
        return lines;
    }

    static String line(String label, String value) {
        return String.format(Locale.ROOT, "%-14s%s", label, value);
    }

    static String counted(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    private static void addCounts(String heading, Map<String, Long> counts, List<String> lines) {
        if (counts.values().stream().anyMatch(count -> count > 0)) {
            lines.add("");
            lines.add(heading);
            counts.forEach((name, count) -> lines.add(String.format(Locale.ROOT, "  %-32s%,12d", name, count)));
        }
    }

    private double rate() {
        return tally.transactions() * 1e9 / Math.max(speed.nanos, 1);
    }

    private static double rounded(double value, double scale) {
        return Math.rint(value * scale) / scale;
    }
}
