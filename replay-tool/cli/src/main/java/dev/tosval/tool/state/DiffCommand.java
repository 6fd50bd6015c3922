package dev.tosval.tool.state;

import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.inspect.RecordChange;
import dev.tosval.history.internal.records.inspect.StateDiff;
import dev.tosval.tool.option.UnsignedConverter;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tosval state diff}. */
@Command(name = "diff", description = "Compares two states field by field. Exit 1 if they differ.")
@Examples({"tosval state diff store final.json"})
final class DiffCommand implements ToolCommand {
    @Parameters(arity = "1..2", paramLabel = "STATE", description = StateArguments.FORMS)
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--limit",
            paramLabel = "N",
            converter = UnsignedConverter.class,
            description = "List at most N records; all are counted. Default: 1000.")
    private long limit = 1000;

    @Mixin
    private StateArguments arguments = new StateArguments();

    @Override
    public int run(Terminal terminal) throws IOException {
        List<Path> states = arguments.paths(paths, 2, 2, "two states");
        StateDiff diff = new StateDiff(limit);
        try (StateStore first = arguments.open(states.getFirst(), terminal)) {
            if (Files.exists(states.getFirst())
                    && Files.exists(states.getLast())
                    && Files.isSameFile(states.getFirst(), states.getLast())) {
                diff.compare(first, first); // a store can be opened only once
            } else {
                try (StateStore second = arguments.open(states.getLast(), terminal)) {
                    diff.compare(first, second);
                }
            }
        }
        diff.listed().stream().flatMap(RecordChange::lines).forEach(terminal::println);
        terminal.println(conclusion(diff));
        terminal.result(new JsonObject()
                .put("equal", diff.count() == 0)
                .put("records_differing", diff.count())
                .put("records_listed", diff.listed().size())
                .put(
                        "differences",
                        diff.listed().stream().flatMap(RecordChange::toJson).toList()));
        return diff.count() == 0 ? ExitCode.DONE : ExitCode.INVALID;
    }

    private static String conclusion(StateDiff diff) {
        if (diff.count() == 0) {
            return "The states are equal.";
        }
        String rest = diff.listed().size() < diff.count()
                ? "; raise --limit to list more than " + diff.listed().size()
                : "";
        return diff.count() + (diff.count() == 1 ? " record differs" : " records differ") + rest + ".";
    }
}
