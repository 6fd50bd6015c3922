package dev.tosval.ledger.verify;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.io.Amounts;
import dev.tosval.history.internal.records.follow.Ending;
import dev.tosval.ledger.verify.Totals.Of;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A {@link Report} for people: the differences, the losses, and then a summary that ends with the answer. */
public final class ReportText {
    private static final int MAX_SHOWN = 20;

    private final Report report;
    private final Totals totals;
    private final List<String> lines = new ArrayList<>();

    private ReportText(Report report) {
        this.report = report;
        totals = report.findings().totals();
    }

    public static List<String> of(Report report) {
        ReportText text = new ReportText(report);
        report.findings().differences().stream().limit(MAX_SHOWN).forEach(text::describe);
        text.sayWhatIsLeftOut(Of.DIFFERENCES, "differences");
        report.findings().losses().stream().limit(MAX_SHOWN).forEach(text::describe);
        text.sayWhatIsLeftOut(Of.LOSSES, "losses");
        text.summarize();
        return text.lines;
    }

    private void describe(Difference difference) {
        Difference.Subject subject = difference.subject();
        lines.add("Difference at topoheight " + difference.topoheight() + ": " + subject.field());
        account(subject.address(), subject.asset());
        detail("Ledger", value(difference, difference.ledger()));
        detail("Replay", value(difference, difference.replay()));
        difference.transactions().forEach(hash -> detail("Transaction", hash));
        if (!difference.cause().isEmpty()) {
            detail("Likely cause", difference.cause());
        }
        lines.add("");
    }

    private void describe(Loss loss) {
        String amount =
                loss.asset().isZero() ? Amounts.inTos(loss.amount()) : Long.toUnsignedString(loss.amount()) + " units";
        String what = switch (loss.kind()) {
            case LOST_FUNDS -> " went to nobody";
            case UNPAID_FEE -> " of fees came from nobody";
            case LOWERED_RECORD -> " came out of the wrong freeze record";
        };
        lines.add("Loss at topoheight " + loss.topoheight() + ": " + amount + what);
        account(loss.address(), loss.asset());
        if (loss.transaction() != null) {
            detail("Transaction", loss.transaction());
        }
        detail("Reason", loss.reason());
        lines.add("");
    }

    private void account(@Nullable Bytes32 address, Bytes32 asset) {
        if (address != null) {
            detail("Account", report.addressOf(address));
            detail("", address);
        }
        if (!asset.isZero()) {
            detail("Asset", asset);
        }
    }

    private static String value(Difference difference, @Nullable Object value) {
        return switch (value) {
            case null -> "none";
            case Boolean executed -> executed ? "executed" : "not executed";
            case Long units
            when difference.isInTos() -> Amounts.inTos(units) + " (" + Long.toUnsignedString(units) + " units)";
            case Long number -> Long.toUnsignedString(number);
            default -> value.toString();
        };
    }

    private void sayWhatIsLeftOut(Of count, String noun) {
        if (totals.count(count) > MAX_SHOWN) {
            lines.add(format(
                    "%,d more %s; --json lists the first %,d.",
                    totals.count(count) - MAX_SHOWN, noun, Findings.MAX_LISTED));
            lines.add("");
        }
    }

    private void summarize() {
        Report.Span span = report.span();
        Report.Run run = report.run();
        String start = span.start() == 0 ? "" : ", pruned: the state at " + span.start() + " is taken on trust";
        row("Ledger", report.network() + ", up to topoheight " + span.top() + start);
        row(
                "Verified",
                format(
                        "%,d blocks and %,d transactions in %.2f s, up to topoheight %d",
                        run.blocks(), run.transactions(), run.seconds(), span.reached()));
        long failed = run.count(Ending.FAILED) + run.count(Ending.UNFUNDED);
        if (failed + run.count(Ending.SKIPPED) > 0) {
            row(
                    "Not executed",
                    format("%,d failed, and %,d more skipped for their nonce", failed, run.count(Ending.SKIPPED)));
        }
        if (span.reached() > span.stable()) {
            row(
                    "Not stable",
                    "topoheights " + (span.stable() + 1) + " to " + span.reached() + " can still be reordered");
        }
        if (!run.comparedTop()) {
            row("Not compared", "agent records, session keys and names, which the ledger has only at its top");
        }
        row("Losses", losses());
        privacy();
        row("Supply", supply());
        row("Result", result());
    }

    private String losses() {
        return totals.count(Of.LOSSES) == 0
                ? "none"
                : tos(Of.LOST_TOS) + " lost, " + tos(Of.UNPAID_TOS) + " of fees unpaid, " + tos(Of.LOWERED_TOS)
                        + " from wrong freeze records";
    }

    private void privacy() {
        if (report.startsWithCiphertexts()
                || totals.sum(Of.SHIELDED_TOS)
                                .add(totals.sum(Of.UNSHIELDED_TOS))
                                .signum()
                        > 0) {
            String unknown = report.startsWithCiphertexts() ? "; what was shielded before the start is unknown" : "";
            row("Privacy", tos(Of.SHIELDED_TOS) + " shielded, " + tos(Of.UNSHIELDED_TOS) + " unshielded" + unknown);
        }
        if (totals.count(Of.OVERDRAWN_AT) != 0) {
            row(
                    "CRITICAL",
                    "by topoheight " + totals.count(Of.OVERDRAWN_AT) + " more TOS had been unshielded than shielded");
        }
    }

    private String supply() {
        Supply supply = report.supply();
        BigInteger missing = supply.missing();
        String expected =
                "the " + Amounts.inTos(supply.emitted().subtract(supply.burned())) + " emitted and not burned";
        if (missing.signum() == 0) {
            return "accounts hold " + expected;
        }
        String gap = "accounts hold " + Amounts.inTos(missing.abs()) + (missing.signum() > 0 ? " less" : " more")
                + " than " + expected;
        BigInteger unexplained = missing.subtract(totals.sum(Of.LOST_TOS)).add(totals.sum(Of.UNPAID_TOS));
        return gap
                + (unexplained.signum() == 0
                        ? ", as the losses explain"
                        : "; the losses leave " + Amounts.inTos(unexplained.abs()) + " of that unexplained");
    }

    private String result() {
        long differences = totals.count(Of.DIFFERENCES);
        long unverified = totals.count(Of.UNVERIFIED);
        String found = format("%,d difference%s", differences, differences == 1 ? "" : "s");
        String unchecked = format("%,d transaction%s could not be verified", unverified, unverified == 1 ? "" : "s");
        String also = unverified == 0 ? "" : "; " + unchecked;
        return switch (report.outcome()) {
            case AGREES -> "the ledger agrees with the replay";
            case DIFFERS ->
                "the ledger differs: " + found + also
                        + (report.run().stoppedEarly() ? "; --keep-going looks for more" : "");
            case INCOMPLETE -> "incomplete: nothing differs, but " + unchecked;
            case INTERRUPTED -> "interrupted, with " + found + " so far" + also;
        };
    }

    private String tos(Of sum) {
        return Amounts.inTos(totals.sum(sum));
    }

    private void row(String label, String value) {
        lines.add(format("%-14s%s", label, value));
    }

    private void detail(String label, Object value) {
        lines.add(format("  %-14s%s", label, value));
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
