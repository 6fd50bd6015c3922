package dev.tosval.tool.serve;

import dev.tosval.tool.cli.Terminal;
import dev.tosval.tool.cli.ToolCommand;
import picocli.CommandLine.Command;

/** {@code tosval serve}. */
@Command(name = "serve", description = "Serves JSON-RPC.")
public final class ServeCommand implements ToolCommand {
    @Override
    public int run(Terminal terminal) {
        throw new UnsupportedOperationException("serve is not built yet");
    }
}
