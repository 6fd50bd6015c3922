package dev.tosval.tool.state;

import dev.tosval.history.internal.checkpoint.Range;
import dev.tosval.history.internal.checkpoint.RangeJoin;
import dev.tosval.history.internal.inspect.StateCheck;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Progress;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tosval state check}. */
@Command(
        name = "check",
        description = "Checks a state in depth, or that checkpoints and range results join with no gap. Exit 1 if not.")
@Examples({"tosval state check store", "tosval state check store/checkpoints"})
final class CheckCommand implements ToolCommand {
    @Parameters(
            arity = "0..*",
            paramLabel = "PATH",
            description = "Stores, state files, checkpoints, range results, or directories of the last two.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private StateArguments arguments = new StateArguments();

    @Override
    public int run(Terminal terminal) throws IOException {
        StateCheck check = new StateCheck(path -> arguments.open(path, terminal));
        try (Progress _ = terminal.progress("checking")) {
            check.run(arguments.paths(paths, 1, Integer.MAX_VALUE, "what to check"));
        }
        check.tips()
                .forEach((path, tip) -> terminal.println(path + ": topoheight "
                        + Long.toUnsignedString(tip.topoheight()) + ", state root " + tip.stateRoot()));
        check.joined().ifPresent(whole -> printJoin(check.join(), whole, terminal));
        check.unchecked().forEach(terminal::note);
        check.problems().forEach(terminal::println);
        terminal.println(check.problems().isEmpty() ? "OK" : "FAILED");
        terminal.result(check.toJson());
        return check.problems().isEmpty() ? ExitCode.DONE : ExitCode.INVALID;
    }

    private static void printJoin(RangeJoin join, Range whole, Terminal terminal) {
        terminal.printf(
                "Checkpoints (%d) and range results (%d) join with no gap, from %s to topoheight %d",
                join.checkpoints(),
                join.results(),
                whole.start().stateRoot().equals(whole.genesisRoot())
                        ? "the genesis"
                        : "topoheight " + whole.start().topoheight(),
                whole.end().topoheight());
        terminal.println("State root there " + whole.end().stateRoot());
    }
}
