package dev.tosval.tool.state;

import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.inspect.States;
import dev.tosval.tool.option.RulesOption;
import dev.tosval.tool.shell.Terminal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What every state command takes, as a picocli mixin. {@code --state} may stand for a command's first state. */
final class StateArguments {
    static final String FORMS = "A store's directory, a checkpoint or a state file.";

    @Option(names = "--state", paramLabel = "STATE", description = "The state, in place of the argument.")
    private @Nullable Path state;

    @Mixin
    private RulesOption rules = new RulesOption();

    /** Returns the paths named either way, if there are from {@code least} to {@code most}. */
    List<Path> paths(List<Path> arguments, int least, int most, String wanted) {
        List<Path> paths =
                Stream.concat(Stream.ofNullable(state), arguments.stream()).toList();
        if (paths.size() < least || paths.size() > most) {
            throw new UsageException("name " + wanted);
        }
        return paths;
    }

    StateStore open(Path path, Terminal terminal) {
        return States.open(path, rules::orElse, terminal);
    }
}
