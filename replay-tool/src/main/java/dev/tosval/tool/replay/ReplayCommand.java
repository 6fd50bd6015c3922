package dev.tosval.tool.replay;

import dev.tosval.tool.cli.Terminal;
import dev.tosval.tool.cli.ToolCommand;
import picocli.CommandLine.Command;

/** {@code tosval replay}. */
@Command(name = "replay", description = "Replays a history.")
public final class ReplayCommand implements ToolCommand {
    @Override
    public int run(Terminal terminal) {
        throw new UnsupportedOperationException("replay is not built yet");
    }
}
