package dev.tosval.tool.convert;

import dev.tosval.tool.cli.Terminal;
import dev.tosval.tool.cli.ToolCommand;
import picocli.CommandLine.Command;

/** {@code tosval convert}. */
@Command(name = "convert", description = "Converts block files.")
public final class ConvertCommand implements ToolCommand {
    @Override
    public int run(Terminal terminal) {
        throw new UnsupportedOperationException("convert is not built yet");
    }
}
