package dev.tosval.tool.ledger;

import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.Output;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.ledger.copy.ImportFile;
import dev.tosval.ledger.copy.LedgerImport;
import dev.tosval.ledger.rpc.Endpoint;
import dev.tosval.ledger.rpc.Importer;
import dev.tosval.ledger.rpc.NodeException;
import dev.tosval.ledger.rpc.RpcClient;
import dev.tosval.ledger.rpc.UnrebuildableException;
import dev.tosval.ledger.verify.LedgerStore;
import dev.tosval.ledger.verify.Report;
import dev.tosval.ledger.verify.Verification;
import dev.tosval.tool.option.TuningOptions;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.OutputDirectory;
import dev.tosval.tool.shell.Progress;
import dev.tosval.tool.shell.StopSignal;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tosval import}. */
@Command(name = "import", description = "Copies a node's chain into a history. Run it again to go on.")
@Examples({
    "tosval import --ledger examples/ledger --out chain",
    "tosval import --node http://127.0.0.1:8080 --from 1 --out chain"
})
public final class ImportCommand implements ToolCommand {
    private static final String GENESIS = "genesis.json";

    @Option(names = "--ledger", paramLabel = "LEDGER", description = "The node's database directory, as for verify.")
    private @Nullable Path ledger;

    @Option(
            names = "--node",
            paramLabel = "URL",
            description = "The node's JSON-RPC; without a path, /json_rpc is added.")
    private @Nullable String url;

    @Option(
            names = "--from",
            paramLabel = "H",
            description = "The first topoheight, with --node. Default: the first that it has.")
    private @Nullable Long from;

    @Option(
            names = "--to",
            paramLabel = "H",
            description = "The last topoheight. Default: a ledger's top, or a node's last stable one.")
    private @Nullable Long to;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Where genesis.json and blocks.jsonl go.")
    private OutputDirectory directory;

    @Option(names = "--retries", paramLabel = "N", description = "Further tries of a failed request. Default: 5.")
    private int retries = 5;

    @Option(
            names = "--retry-pause-ms",
            paramLabel = "MS",
            description = "The first pause, which then doubles. Default: 250.")
    private int pauseMillis = 250;

    @Option(names = "--timeout-ms", paramLabel = "MS", description = "For each whole answer. Default: 30000.")
    private int timeoutMillis = 30_000;

    @Mixin
    private TuningOptions tuning = new TuningOptions();

    @Override
    public int run(Terminal terminal) throws IOException, InterruptedException {
        checkOptions();
        if (ledger != null) {
            return copyLedger(ledger, terminal);
        }
        Endpoint endpoint = Endpoint.parse(Objects.requireNonNull(url));
        RpcClient.Patience patience =
                new RpcClient.Patience(Duration.ofMillis(timeoutMillis), retries, Duration.ofMillis(pauseMillis));
        try {
            return copyNode(new RpcClient(endpoint, patience, terminal::warn), terminal);
        } catch (NodeException e) {
            throw new IOException("node " + endpoint + ": " + e.getMessage(), e);
        }
    }

    private int copyLedger(Path source, Terminal terminal) throws IOException {
        long last = Objects.requireNonNullElse(to, Long.MAX_VALUE);
        try (LedgerRun run = new LedgerRun(source, tuning, terminal)) {
            terminal.guard().keepOutOf(run.ledger().database().directory(), "ledger");
            run.checkLast(last);
            Output genesis = directory.file(GENESIS);
            try (ImportFile file = openBlocks();
                    LedgerStore store = LedgerStore.inMemory(run.ledger())) {
                LedgerImport copy = new LedgerImport(run.ledger(), genesis, file);
                Verification verification = run.prepare(store, copy.through(last));
                try (StopSignal signal = new StopSignal()) {
                    Report report = run.verify(verification, signal);
                    file.sync();
                    copy.caveats(report).forEach(terminal::note);
                    JsonObject result = summarize(file, copy.blocks(), copy.transactions(), genesis, terminal);
                    terminal.println("Replay, audit or explain it with --rules node.");
                    terminal.result(result.put(
                                    "complete",
                                    report.span().reached()
                                            >= Objects.requireNonNullElse(
                                                    to, report.span().top()))
                            .put("outcome", report.outcome().label()));
                    return ExitCode.DONE;
                }
            }
        }
    }

    private int copyNode(RpcClient rpc, Terminal terminal) throws IOException, InterruptedException {
        long stable = Importer.stableTopoheight(rpc);
        if (to != null && to > stable) {
            terminal.note("blocks above " + stable + " can still change, and are left for a later run");
        }
        if (from != null && from == 0) {
            terminal.note("starting at 1: what block 0 did belongs in the genesis state");
        }
        long last = to == null ? stable : Math.min(to, stable);
        Output genesis = directory.file(GENESIS);
        try (ImportFile file = openBlocks();
                Progress progress = terminal.progress("asking the node")) {
            long first = Math.max(from != null ? from : Importer.usualStart(rpc, file), 1);
            Importer importer = new Importer(rpc, file, first, terminal::note);
            long start = file.hasBlocks() ? file.lastTopoheight() + 1 : first;
            progress.follow(
                    () -> Math.max(importer.next() - start, 0),
                    () -> Math.max(last + 1 - start, 0),
                    () -> "topoheight " + (importer.next() - 1));
            UnrebuildableException stop = null;
            try {
                importer.copyThrough(last, genesis);
            } catch (UnrebuildableException e) {
                terminal.note(String.valueOf(e.getMessage()));
                stop = e;
            }
            JsonObject result = summarize(file, importer.blocks(), importer.transactions(), genesis, terminal);
            if (stop != null) {
                result.put("error", stop.getMessage())
                        .put("exit_code", ExitCode.INVALID)
                        .put("stopped_at", stop.place());
            }
            terminal.result(result.put("complete", importer.next() > (to == null ? last : to)));
            return stop == null ? ExitCode.DONE : ExitCode.INVALID;
        }
    }

    private ImportFile openBlocks() throws IOException {
        return ImportFile.open(directory.file(BlockFormat.JSONL.fileName()).path());
    }

    private static JsonObject summarize(
            ImportFile file, long blocks, long transactions, Output genesis, Terminal terminal) throws IOException {
        Long topoheight = file.hasBlocks() ? file.lastTopoheight() : null;
        terminal.printf("Imported %,d blocks with %,d transactions into %s", blocks, transactions, file.path());
        terminal.println(topoheight == null ? "It holds no block yet." : "It ends at topoheight " + topoheight + ".");
        boolean hasGenesis = Files.exists(genesis.path());
        if (hasGenesis) {
            terminal.println("The starting state is in " + genesis + ".");
        }
        return new JsonObject()
                .put("file", file.path())
                .put("genesis", hasGenesis ? genesis.path() : null)
                .put("blocks", blocks)
                .put("transactions", transactions)
                .put("topoheight", topoheight);
    }

    private void checkOptions() {
        if ((ledger == null) == (url == null)) {
            throw new UsageException("name one source: --ledger LEDGER or --node URL");
        }
        if (ledger != null && from != null) {
            throw new UsageException("a ledger is imported from its first block: leave out --from");
        }
        long first = Objects.requireNonNullElse(from, 0L);
        if (first < 0 || (to != null && to < first)) {
            throw new UsageException("--from must be at least 0, and --to at least --from");
        }
        if (retries < 0 || pauseMillis < 0 || timeoutMillis < 1) {
            throw new UsageException("--retries and --retry-pause-ms must be at least 0, and --timeout-ms at least 1");
        }
        if (Files.exists(directory.path().resolve(BlockFormat.TOSB.fileName()))) {
            throw new UsageException(directory + " already holds blocks.tosb: name another --out");
        }
    }
}
