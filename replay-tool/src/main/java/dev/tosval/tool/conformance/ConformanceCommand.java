package dev.tosval.tool.conformance;

import dev.tosval.tool.cli.Terminal;
import dev.tosval.tool.cli.ToolCommand;
import picocli.CommandLine.Command;

/** {@code tosval conformance}. */
@Command(name = "conformance", description = "Runs test vectors.")
public final class ConformanceCommand implements ToolCommand {
    @Override
    public int run(Terminal terminal) {
        throw new UnsupportedOperationException("conformance is not built yet");
    }
}
