package dev.tosval.ledger.verify;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.follow.Ending;
import dev.tosval.ledger.chain.Network;
import dev.tosval.ledger.verify.Totals.Of;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a verification found. The findings include those of earlier runs on its store.
 *
 * @param span the ledger's blocks, and how far the verification got
 * @param run what this run did
 * @param startsWithCiphertexts if so, how much the encrypted balances hold is unknown
 */
public record Report(
        Network network, Span span, Run run, Findings findings, Supply supply, boolean startsWithCiphertexts) {

    /** How it ended. */
    public enum Outcome {
        AGREES,
        DIFFERS,
        /** Nothing differs, but some transactions could not be verified. */
        INCOMPLETE,
        INTERRUPTED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Topoheights.
     *
     * @param start that of the starting state
     * @param reached that of the last block that was verified, or passed with the ledger's values
     */
    public record Span(long start, long reached, long stable, long top) {}

    /**
     * One run.
     *
     * @param stoppedEarly whether a difference ended it
     * @param comparedTop whether it also compared the agent records, session keys and names
     */
    public record Run(
            long blocks,
            Map<Ending, Long> endings,
            double seconds,
            boolean stoppedEarly,
            boolean comparedTop,
            boolean interrupted) {
        public long count(Ending ending) {
            return endings.getOrDefault(ending, 0L);
        }

        /** Counts the transactions that ran, in whatever way they ended. */
        public long transactions() {
            return endings.values().stream().mapToLong(Long::longValue).sum() - count(Ending.SKIPPED);
        }
    }

    public Outcome outcome() {
        if (run.interrupted()) {
            return Outcome.INTERRUPTED;
        }
        if (findings.totals().count(Of.DIFFERENCES) > 0) {
            return Outcome.DIFFERS;
        }
        return findings.totals().count(Of.UNVERIFIED) > 0 ? Outcome.INCOMPLETE : Outcome.AGREES;
    }

    /** Spells an account as wallets do. */
    public String addressOf(Bytes32 key) {
        return Address.of(key, network.chainId()).toString();
    }

    public JsonObject toJson() {
        Totals totals = findings.totals();
        return new JsonObject()
                .put("outcome", outcome().label())
                .put("network", network)
                .put("start_topoheight", span.start())
                .put("topoheight", span.reached())
                .put("stable_topoheight", span.stable())
                .put("top_topoheight", span.top())
                .put("compared_top", run.comparedTop())
                .put("blocks", run.blocks())
                .put("transactions", run.transactions())
                .put("executed", run.count(Ending.EXECUTED))
                .put("failed", run.count(Ending.FAILED))
                .put("unfunded", run.count(Ending.UNFUNDED))
                .put("skipped", run.count(Ending.SKIPPED))
                .put("unverified", totals.sum(Of.UNVERIFIED))
                .put("difference_count", totals.sum(Of.DIFFERENCES))
                .put(
                        "differences",
                        findings.differences().stream().map(this::toJson).toList())
                .put("loss_count", totals.sum(Of.LOSSES))
                .put("losses", findings.losses().stream().map(this::toJson).toList())
                .put("loss_totals", lossTotals(totals))
                .put("shielded", totals.sum(Of.SHIELDED_TOS))
                .put("unshielded", totals.sum(Of.UNSHIELDED_TOS))
                .put("findings", critical(totals.count(Of.OVERDRAWN_AT)))
                .put("supply", supplyJson())
                .put("seconds", run.seconds())
                .put("tx_per_second", Math.round(run.transactions() / run.seconds()));
    }

    private JsonObject toJson(Difference difference) {
        return place(
                        difference.topoheight(),
                        difference.subject().address(),
                        difference.subject().asset())
                .put("field", difference.subject().field())
                .put("ledger", difference.ledger())
                .put("replay", difference.replay())
                .put("transactions", difference.transactions())
                .put("cause", difference.cause().isEmpty() ? null : difference.cause());
    }

    private JsonObject toJson(Loss loss) {
        return place(loss.topoheight(), loss.address(), loss.asset())
                .put("kind", loss.kind().label())
                .put("amount", loss.amount())
                .put("transaction", loss.transaction())
                .put("reason", loss.reason());
    }

    private JsonObject place(long topoheight, @Nullable Bytes32 address, Bytes32 asset) {
        return new JsonObject()
                .put("topoheight", topoheight)
                .put("address", address)
                .put("bech32", address == null ? null : addressOf(address))
                .putIfPresent("asset", asset.isZero() ? null : asset);
    }

    private static JsonObject lossTotals(Totals totals) {
        JsonObject json = new JsonObject();
        for (Loss.Kind kind : Loss.Kind.values()) {
            json.put(kind.label(), totals.sum(kind.total));
        }
        return json;
    }

    private static List<JsonObject> critical(long overdrawnAt) {
        return overdrawnAt == 0
                ? List.of()
                : List.of(new JsonObject()
                        .put("severity", "critical")
                        .put("kind", "unshielded_exceeds_shielded")
                        .put("topoheight", overdrawnAt));
    }

    private JsonObject supplyJson() {
        return new JsonObject()
                .put("emitted", supply.emitted())
                .put("burned", supply.burned())
                .put("held", supply.held())
                .put("encrypted", supply.encrypted())
                .put("missing", supply.missing())
                .put("adds_up", supply.missing().signum() == 0);
    }
}
