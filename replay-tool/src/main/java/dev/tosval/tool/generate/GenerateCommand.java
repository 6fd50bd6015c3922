package dev.tosval.tool.generate;

import dev.tosval.tool.cli.Terminal;
import dev.tosval.tool.cli.ToolCommand;
import picocli.CommandLine.Command;

/** {@code tosval generate}. */
@Command(name = "generate", description = "Writes a signed history.")
public final class GenerateCommand implements ToolCommand {
    @Override
    public int run(Terminal terminal) {
        throw new UnsupportedOperationException("generate is not built yet");
    }
}
