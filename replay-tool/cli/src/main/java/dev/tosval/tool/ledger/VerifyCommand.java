package dev.tosval.tool.ledger;

import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.ledger.chain.NodeLedger;
import dev.tosval.ledger.verify.LedgerStore;
import dev.tosval.ledger.verify.Report;
import dev.tosval.ledger.verify.ReportText;
import dev.tosval.ledger.verify.Verification;
import dev.tosval.tool.option.TuningOptions;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.StopSignal;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tosval verify}. */
@Command(name = "verify", description = "Replays a node's own ledger, and compares every block's result with it.")
@Examples({"tosval verify examples/ledger", "tosval verify /var/lib/tos/mainnet --state verified --keep-going"})
public final class VerifyCommand implements ToolCommand {
    @Parameters(
            paramLabel = "LEDGER",
            description = "The node's database directory, or its parent if that holds one network. It is only read.")
    private Path directory;

    @Option(names = "--keep-going", description = "After a difference, take the ledger's values and go on.")
    private boolean keepGoing;

    @Option(names = "--to", paramLabel = "H", description = "The last topoheight to verify. Default: the top.")
    private long to = Long.MAX_VALUE;

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "Keep the state in this directory, and continue from what it holds.")
    private @Nullable Path state;

    @Mixin
    private TuningOptions tuning = new TuningOptions();

    @Override
    public int run(Terminal terminal) throws IOException {
        if (to < 0) {
            throw new UsageException("--to must be at least 0");
        }
        try (LedgerRun run = new LedgerRun(directory, tuning, terminal)) {
            NodeLedger ledger = run.ledger();
            run.checkLast(to);
            try (LedgerStore store =
                    state == null ? LedgerStore.inMemory(ledger) : LedgerStore.in(state, ledger, terminal)) {
                Verification verification = run.prepare(store, new Verification.Options(to, keepGoing));
                try (StopSignal signal = new StopSignal()) {
                    Report report = run.verify(verification, signal);
                    store.store().close(); // only a store that closed well may be reported as such
                    ReportText.of(report).forEach(terminal::println);
                    terminal.result(report.toJson());
                    return report.outcome() == Report.Outcome.AGREES ? ExitCode.DONE : ExitCode.INVALID;
                }
            }
        }
    }
}
