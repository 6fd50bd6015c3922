package dev.tosval.tool.convert;

import dev.tosval.core.block.Block;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.block.BlockWriter;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.Output;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Progress;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tosval convert}. */
@Command(name = "convert", description = "Converts a block file between JSON Lines and .tosb.")
@Examples({"tosval convert blocks.jsonl blocks.tosb", "tosval convert blocks.tosb - | head -1"})
public final class ConvertCommand implements ToolCommand {

    @Parameters(index = "0", paramLabel = "IN", description = "A block file of either kind, or - for standard input.")
    private Path in;

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description =
                    "A file that ends in .jsonl or .tosb, with .gz, .zst or .xz to compress it; or - for standard output.")
    private Output out;

    @Option(names = "--format", paramLabel = "KIND", description = "jsonl or tosb, whatever OUT is called.")
    private @Nullable BlockFormat format;

    private long blocks;
    private long transactions;

    @Override
    public int run(Terminal terminal) throws IOException {
        BlockFormat kind = format != null ? format : formatByName();
        Source source = Input.source(in, terminal.in());
        long size = source.size();
        try (Progress progress = terminal.progress("");
                BlockReader reader = new BlockReader(List.of(source), terminal::note)) {
            if (!out.isStandard()) {
                progress.follow(reader::position, () -> size, () -> "converting");
            }
            out.write(stream -> copy(reader, kind, stream));
        }
        if (out.isStandard()) {
            return ExitCode.DONE;
        }
        long bytes = out.isFile() ? Files.size(out.path()) : 0;
        terminal.printf("Wrote %,d blocks with %,d transactions to %s (%,d bytes).", blocks, transactions, out, bytes);
        terminal.result(new JsonObject()
                .put("blocks", blocks)
                .put("transactions", transactions)
                .put("format", kind.extension())
                .put("output", out.path())
                .put("bytes", bytes));
        return ExitCode.DONE;
    }

    private BlockFormat formatByName() {
        if (out.isStandard()) {
            return BlockFormat.JSONL;
        }
        return BlockFormat.of(out.path())
                .orElseThrow(() -> new UsageException(out + " must end in .jsonl or .tosb, or give --format"));
    }

    private void copy(BlockReader reader, BlockFormat kind, OutputStream stream) throws IOException {
        BlockWriter writer = BlockWriter.of(kind, stream);
        for (Block block = new Block(0); reader.next(block); blocks++) {
            writer.write(block);
            transactions += block.size();
        }
        writer.finish();
    }
}
