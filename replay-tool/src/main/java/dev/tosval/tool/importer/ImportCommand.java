package dev.tosval.tool.importer;

import dev.tosval.tool.cli.Terminal;
import dev.tosval.tool.cli.ToolCommand;
import picocli.CommandLine.Command;

/** {@code tosval import}. */
@Command(name = "import", description = "Imports blocks.")
public final class ImportCommand implements ToolCommand {
    @Override
    public int run(Terminal terminal) {
        throw new UnsupportedOperationException("import is not built yet");
    }
}
