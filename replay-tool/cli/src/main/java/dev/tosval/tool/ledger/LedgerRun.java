package dev.tosval.tool.ledger;

import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.ledger.chain.NodeLedger;
import dev.tosval.ledger.verify.LedgerStore;
import dev.tosval.ledger.verify.Report;
import dev.tosval.ledger.verify.Totals;
import dev.tosval.ledger.verify.Verification;
import dev.tosval.tool.option.TuningOptions;
import dev.tosval.tool.shell.Progress;
import dev.tosval.tool.shell.StopSignal;
import dev.tosval.tool.shell.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** What the commands that read a ledger share: opening it, and running it with a progress line. */
final class LedgerRun implements AutoCloseable {
    /** Scalar code has verified a ledger of this size before the JIT could compile the vector kernel. */
    private static final long SMALL_LEDGER_BYTES = 2 << 20;

    private final TuningOptions tuning;
    private final Terminal terminal;
    private final NodeLedger ledger;
    private final Progress progress;

    LedgerRun(Path directory, TuningOptions tuning, Terminal terminal) throws IOException {
        this.tuning = tuning;
        this.terminal = terminal;
        ledger = NodeLedger.open(directory, terminal::note);
        progress = terminal.progress("loading the starting state");
        if (ledger.database().bytes() > SMALL_LEDGER_BYTES) {
            tuning.warmUp();
        }
    }

    NodeLedger ledger() {
        return ledger;
    }

    /** Holds {@code --to} against the blocks that the ledger has. */
    void checkLast(long to) {
        if (to <= ledger.start() && ledger.start() > 0) {
            throw new UsageException(
                    "the ledger is pruned up to topoheight " + ledger.start() + ": --to must be above that");
        }
        if (to > ledger.top() && to != Long.MAX_VALUE) {
            terminal.note("the ledger ends at topoheight " + ledger.top() + ", before --to " + to);
        }
    }

    Verification prepare(LedgerStore store, Verification.Options options) {
        Verification verification = new Verification(ledger, store, options, terminal::note);
        if (verification.topoheight() > options.to()) {
            terminal.note("the store is past --to " + options.to() + ": nothing to verify");
        }
        return verification;
    }

    Report verify(Verification verification, StopSignal signal) {
        signal.onStop(verification::stop);
        progress.follow(
                verification::blocksDone,
                verification::blocksToDo,
                () -> String.format(
                        Locale.ROOT,
                        "topoheight %d  %,d transactions",
                        verification.topoheight(),
                        verification.transactions()));
        Report report = verification.run(tuning::builder, builder -> tuning.open(builder, terminal));
        progress.clear();
        long overdrawnAt = report.findings().totals().count(Totals.Of.OVERDRAWN_AT);
        if (overdrawnAt != 0) {
            terminal.note("critical: by topoheight " + overdrawnAt + " more TOS had been unshielded than shielded");
        }
        return report;
    }

    @Override
    public void close() {
        progress.close();
        ledger.close();
    }
}
