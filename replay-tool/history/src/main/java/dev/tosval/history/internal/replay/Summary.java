package dev.tosval.history.internal.replay;

import dev.tosval.core.block.BlockMode;
import dev.tosval.history.internal.checkpoint.Range;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.event.Statistics;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a replay did. The counts are of this run; the range is of all runs on its store. */
public record Summary(
        BlockMode mode,
        Tally tally,
        Speed speed,
        Range range,
        List<Path> checkpoints,
        Optional<Finding> finding,
        boolean interrupted) {

    /** How the validator fared, from the first block read until the last was durable. */
    public record Speed(long nanos, String kernel, int threads, Statistics statistics, boolean halted) {
        static Speed of(Validator validator, long nanos) {
            return new Speed(
                    nanos, validator.kernel(), validator.threads(), validator.statistics(), validator.isHalted());
        }

        /** Unknown after a halt, when the ring also counts the transactions that it dropped unverified. */
        public Optional<Double> verificationsPerTransaction() {
            return halted || statistics.transactions() == 0
                    ? Optional.empty()
                    : Optional.of(statistics.verifications() / (double) statistics.transactions());
        }
    }

    /** Returns whether every block was applied, and nothing was found. */
    public boolean isComplete() {
        return finding.isEmpty() && !interrupted;
    }

    /** Returns the result, given how long the whole command took. */
    public JsonObject toJson(long totalNanos) {
        JsonObject json = new JsonObject()
                .put("outcome", finding.map(Finding::kind).orElse(interrupted ? "interrupted" : "complete"))
                .put("blocks", tally.blocks())
                .put("transactions", tally.transactions())
                .put("accepted", tally.accepted())
                .put("rejected", tally.rejected())
                .put("failed_in_execution", tally.failedInExecution())
                .put("gaps", tally.gaps())
                .put("missing_topoheights", tally.missingTopoheights())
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

    /** Returns the transactions a second. */
    public double rate() {
        return tally.transactions() * 1e9 / Math.max(speed.nanos, 1);
    }

    private static double rounded(double value, double scale) {
        return Math.rint(value * scale) / scale;
    }
}
