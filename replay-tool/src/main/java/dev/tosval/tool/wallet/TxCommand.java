package dev.tosval.tool.wallet;

import dev.tosval.tool.cli.Terminal;
import dev.tosval.tool.cli.ToolCommand;
import picocli.CommandLine.Command;

/** {@code tosval tx}. */
@Command(name = "tx", description = "Builds transactions.")
public final class TxCommand implements ToolCommand {
    @Override
    public int run(Terminal terminal) {
        throw new UnsupportedOperationException("tx is not built yet");
    }
}
