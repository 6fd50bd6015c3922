package dev.tosval.tool.bench;

import dev.tosval.tool.cli.Terminal;
import dev.tosval.tool.cli.ToolCommand;
import picocli.CommandLine.Command;

/** {@code tosval bench}. */
@Command(name = "bench", description = "Measures speed.")
public final class BenchCommand implements ToolCommand {
    @Override
    public int run(Terminal terminal) {
        throw new UnsupportedOperationException("bench is not built yet");
    }
}
