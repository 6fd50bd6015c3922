package dev.tosval.tool.policy;

import dev.tosval.tool.cli.Terminal;
import dev.tosval.tool.cli.ToolCommand;
import picocli.CommandLine.Command;

/** {@code tosval policy}. */
@Command(name = "policy", description = "Checks policies.")
public final class PolicyCommand implements ToolCommand {
    @Override
    public int run(Terminal terminal) {
        throw new UnsupportedOperationException("policy is not built yet");
    }
}
