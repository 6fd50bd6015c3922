package dev.tosval.tool.audit;

import dev.tosval.tool.cli.Terminal;
import dev.tosval.tool.cli.ToolCommand;
import picocli.CommandLine.Command;

/** {@code tosval audit}. */
@Command(name = "audit", description = "Reports on agents.")
public final class AuditCommand implements ToolCommand {
    @Override
    public int run(Terminal terminal) {
        throw new UnsupportedOperationException("audit is not built yet");
    }
}
