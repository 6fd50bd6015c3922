package dev.tosval.tool.wallet;

import dev.tosval.tool.cli.Terminal;
import dev.tosval.tool.cli.ToolCommand;
import picocli.CommandLine.Command;

/** {@code tosval key}. */
@Command(name = "key", description = "Makes and shows keys.")
public final class KeyCommand implements ToolCommand {
    @Override
    public int run(Terminal terminal) {
        throw new UnsupportedOperationException("key is not built yet");
    }
}
