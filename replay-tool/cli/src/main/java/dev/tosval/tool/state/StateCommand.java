package dev.tosval.tool.state;

import picocli.CommandLine.Command;

/** {@code tosval state}. */
@Command(
        name = "state",
        description = "Shows, exports, compares, checks or rolls back a state.",
        subcommands = {
            ShowCommand.class,
            ExportCommand.class,
            DiffCommand.class,
            CheckCommand.class,
            RollbackCommand.class
        })
public final class StateCommand {}
