package dev.tosval.tool.state;

import dev.tosval.tool.cli.Terminal;
import dev.tosval.tool.cli.ToolCommand;
import picocli.CommandLine.Command;

/** {@code tosval state}. */
@Command(name = "state", description = "Inspects states.")
public final class StateCommand implements ToolCommand {
    @Override
    public int run(Terminal terminal) {
        throw new UnsupportedOperationException("state is not built yet");
    }
}
