package dev.tosval.tool.generate;

import dev.tosval.core.block.Block;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.block.BlockWriter;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.generate.OutputDirectory;
import dev.tosval.history.internal.generate.SyntheticHistory;
import dev.tosval.history.internal.generate.Workload;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.tool.option.UnsignedConverter;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tosval generate}. */
@Command(
        name = "generate",
        sortOptions = false,
        description = "Writes a really signed history, the same for the same seed.")
public final class GenerateCommand implements ToolCommand {
    private static final int PROGRESS_STEP = 10_000;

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
    private Path directory;

    @Option(
            names = "--accounts",
            paramLabel = "N",
            converter = UnsignedConverter.class,
            description = "How many accounts send. Default: the workload's own number.")
    private @Nullable Long accounts;

    @Option(names = "--format", paramLabel = "KIND", description = "tosb (default) or jsonl.")
    private BlockFormat format = BlockFormat.TOSB;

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
        OutputDirectory out = new OutputDirectory(directory, result);
        showProgress(terminal, "deriving keys");
        out.write(HistoryFiles.GENESIS_FILE, history::writeGenesis);
        out.write(format.fileName(), file -> writeBlocks(history, file, terminal));
        showProgress(terminal, "");

        String mode = workload.mode().name().toLowerCase(Locale.ROOT);
        terminal.printf(
                "Wrote %,d accounts, and %,d transactions in %,d blocks, to %s",
                history.accountCount(), transactions, blocks, directory);
        terminal.println("Replay it with --mode " + mode + ".");
        terminal.result(result.put("blocks", blocks)
                .put("mode", mode)
                .put("format", format.extension())
                .put("output", directory));
        return ExitCode.DONE;
    }

    private void writeBlocks(SyntheticHistory history, OutputStream file, Terminal terminal) throws IOException {
        BlockWriter writer = BlockWriter.of(format, file);
        long written = 0;
        for (Block block : history.blocks()) {
            writer.write(block);
            blocks++;
            written += block.size();
            if (written % PROGRESS_STEP < block.size()) {
                showProgress(terminal, String.format(Locale.ROOT, "signed %,d of %,d", written, transactions));
            }
        }
        writer.finish();
    }

    private static void showProgress(Terminal terminal, String text) {
        if (terminal.isInteractive()) {
            terminal.err().printf("%-50s\r", text);
        }
    }
}
