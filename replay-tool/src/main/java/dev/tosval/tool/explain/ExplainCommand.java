package dev.tosval.tool.explain;

import dev.tosval.tool.cli.Terminal;
import dev.tosval.tool.cli.ToolCommand;
import picocli.CommandLine.Command;

/** {@code tosval explain}. */
@Command(name = "explain", description = "Explains one transaction.")
public final class ExplainCommand implements ToolCommand {
    @Override
    public int run(Terminal terminal) {
        throw new UnsupportedOperationException("explain is not built yet");
    }
}
