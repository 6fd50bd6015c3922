package dev.tosval.tool.replay;

import dev.tosval.core.block.BlockFault;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.state.RuleBook;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.internal.replay.Finding;
import dev.tosval.history.internal.replay.InvalidBlock;
import dev.tosval.history.internal.replay.Mismatch;
import dev.tosval.history.internal.replay.Repro;
import dev.tosval.history.internal.replay.Summary;
import dev.tosval.history.internal.replay.Tally;
import dev.tosval.history.result.ChainPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** A replay's result as lines for people. */
final class SummaryText {
    private SummaryText() {}

    static List<String> of(Summary summary) {
        Tally tally = summary.tally();
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "%s %s and %s: %,d accepted, %,d rejected",
                summary.interrupted() ? "Interrupted after" : "Replayed",
                counted(tally.blocks(), "block"),
                counted(tally.transactions(), "transaction"),
                tally.accepted(),
                tally.rejected()));
        if (tally.failedInExecution() > 0) {
            lines.add(String.format(
                    Locale.ROOT,
                    "Of the rejected, %,d failed in execution and stayed in their blocks",
                    tally.failedInExecution()));
        }
        addCounts("Accepted, by signer", tally.byRole(), lines);
        addCounts("By verdict", tally.byVerdict(), lines);
        lines.add("");
        ChainPoint end = summary.range().end();
        lines.add(line("Topoheight", Long.toUnsignedString(end.topoheight())));
        if (tally.gaps() > 0) {
            lines.add(line(
                    "Gaps",
                    counted(tally.gaps(), "gap") + ", with no block at "
                            + counted(tally.missingTopoheights(), "topoheight")));
        }
        lines.add(line("State root", end.stateRoot()));
        lines.add(line("Commitment", end.commitment()));
        lines.add(line("Speed", speed(summary)));
        if (!summary.checkpoints().isEmpty()) {
            lines.add(line(
                    "Checkpoints",
                    summary.checkpoints().size() + ", the last "
                            + summary.checkpoints().getLast()));
        }
        return lines;
    }

    /** Takes the arguments that name the history and its rules, for the command that it suggests. */
    static List<String> of(Finding finding, String history) {
        return switch (finding) {
            case InvalidBlock invalid -> of(invalid, history);
            case Mismatch mismatch -> of(mismatch);
        };
    }

    static String line(String label, Object value) {
        return String.format(Locale.ROOT, "%-14s%s", label, value);
    }

    /** Returns the options that choose these rules, each after a space. */
    static String optionsFor(ChainRules rules) {
        return (rules.book() == RuleBook.SOUND ? "" : " --rules " + rules.book().label())
                + (rules.extensions().isEmpty() ? "" : " --extensions " + String.join(",", rules.extensionLabels()));
    }

    private static List<String> of(InvalidBlock invalid, String history) {
        List<String> lines = new ArrayList<>();
        String heading =
                "tosval: invalid block at topoheight " + invalid.block().topoheight();
        BlockFault fault = invalid.block().fault();
        if (fault != null) {
            lines.add(heading);
            lines.add(line("  Fault", fault.kind().label()));
            lines.add(line("  Reason", fault.reason()));
        } else {
            TransactionResult transaction = invalid.block().transaction(invalid.index());
            lines.add(heading + ", index " + invalid.index());
            lines.add(line("  Hash", Objects.toString(transaction.hash(), "none: it does not decode")));
            lines.add(line(
                    "  Verdict",
                    String.format(
                            Locale.ROOT, "%s (0x%04X)", transaction.verdict().label(), transaction.code())));
            lines.add(line("  Reason", transaction.reason()));
            lines.add(line(
                    "  See",
                    "tosval explain " + history + " --topoheight "
                            + invalid.block().topoheight() + " --index " + invalid.index()));
        }
        invalid.repro().ifPresent(repro -> lines.add(line("  Repro", describe(repro))));
        return lines;
    }

    private static List<String> of(Mismatch mismatch) {
        List<String> lines = new ArrayList<>();
        lines.add("tosval: first mismatch at topoheight " + mismatch.topoheight() + ": " + mismatch.reason());
        lines.add(line("  Expected", Objects.toString(mismatch.expected(), "no block")));
        lines.add(line("  Actual", Objects.toString(mismatch.actual(), "no block")));
        mismatch.lastAgreed().ifPresent(agreed -> lines.add(line("  Agreed", "up to topoheight " + agreed)));
        return lines;
    }

    private static String describe(Repro repro) {
        return "'tosval replay " + repro.directory() + optionsFor(repro.rules())
                + (repro.mode() == BlockMode.FILTER ? " --mode filter" : "")
                + "' fails in the same way, with " + counted(repro.transactions(), "transaction")
                + (repro.wholeState() ? " and the whole state" : "");
    }

    private static String speed(Summary summary) {
        Summary.Speed speed = summary.speed();
        return String.format(
                Locale.ROOT,
                "%,.0f tx/s for %.2f s; %s kernel, %s%s",
                summary.rate(),
                speed.nanos() / 1e9,
                speed.kernel(),
                counted(speed.threads(), "thread"),
                speed.verificationsPerTransaction()
                        .map(each -> String.format(Locale.ROOT, ", %.2f verifications a transaction", each))
                        .orElse(""));
    }

    private static String counted(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    private static void addCounts(String heading, Map<String, Long> counts, List<String> lines) {
        if (counts.values().stream().anyMatch(count -> count > 0)) {
            lines.add("");
            lines.add(heading);
            counts.forEach((name, count) -> lines.add(String.format(Locale.ROOT, "  %-32s%,12d", name, count)));
        }
    }
}
