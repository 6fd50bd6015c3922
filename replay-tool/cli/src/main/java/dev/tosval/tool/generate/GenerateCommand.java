package dev.tosval.tool.generate;

import dev.tosval.core.block.Block;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.generate.GeneratedFiles;
import dev.tosval.history.internal.generate.SyntheticHistory;
import dev.tosval.history.internal.generate.Workload;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.tool.option.UnsignedConverter;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.OutputDirectory;
import dev.tosval.tool.shell.Progress;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tosval generate}. */
@Command(name = "generate", description = "Writes a really signed history, the same for the same seed.")
@Examples({"tosval generate --workload agents --txs 200000 --out agents"})
public final class GenerateCommand implements ToolCommand {
    @Option(
            names = "--workload",
            required = true,
            paramLabel = "NAME",
            description = "transfers, agents, cold, small-blocks or key-scan.")
    private String name;

    @Option(
            names = "--txs",
            required = true,
            paramLabel = "N",
            converter = UnsignedConverter.class,
            description = "How many transactions.")
    private long transactions;

    @Option(
            names = "--seed",
            paramLabel = "S",
            converter = UnsignedConverter.class,
            description = "Decides every key and choice. Default: 1.")
    private long seed = 1;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where genesis.json and the blocks go.")
    private OutputDirectory directory;

    @Option(
            names = "--accounts",
            paramLabel = "N",
            converter = UnsignedConverter.class,
            description = "How many accounts send. Default: the workload's own number.")
    private @Nullable Long accounts;

    @Option(names = "--format", paramLabel = "KIND", description = "tosb (default) or jsonl.")
    private BlockFormat format = BlockFormat.TOSB;

    private final AtomicLong signed = new AtomicLong();
    private long blocks;

    @Override
    public int run(Terminal terminal) throws IOException {
        Workload workload = Workload.named(name);
        SyntheticHistory history = new SyntheticHistory(
                workload, transactions, seed, accounts == null ? workload.defaultAccounts : accounts);
        JsonObject result = new JsonObject()
                .put("workload", workload)
                .put("transactions", transactions)
                .put("seed", seed)
                .putIfPresent("sending_accounts", accounts)
                .put("accounts", history.accountCount());
        GeneratedFiles files = new GeneratedFiles(directory.path(), result);
        try (Progress progress = terminal.progress("deriving keys")) {
            progress.follow(signed::get, () -> transactions, () -> signed.get() == 0 ? "deriving keys" : "signing");
            files.write(history, format, this::count);
        }

        String mode = workload.mode().name().toLowerCase(Locale.ROOT);
        terminal.printf(
                "Wrote %,d accounts, and %,d transactions in %,d blocks, to %s",
                history.accountCount(), transactions, blocks, directory);
        terminal.println("Replay it with --mode " + mode + ".");
        terminal.result(result.put("blocks", blocks)
                .put("mode", mode)
                .put("format", format.extension())
                .put("output", directory.path()));
        return ExitCode.DONE;
    }

    private void count(Block block) {
        blocks++;
        signed.addAndGet(block.size());
    }
}
