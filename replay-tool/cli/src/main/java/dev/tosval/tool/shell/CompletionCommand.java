package dev.tosval.tool.shell;

import dev.tosval.history.internal.json.JsonObject;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code tosval completion}. */
@Command(name = "completion", description = "Prints a script that completes commands and options in bash and zsh.")
@Examples("tosval completion > ~/.local/share/bash-completion/completions/tosval")
final class CompletionCommand implements ToolCommand {
    private final Supplier<CommandLine> allCommands;

    CompletionCommand(Supplier<CommandLine> allCommands) {
        this.allCommands = allCommands;
    }

    @Override
    public int run(Terminal terminal) {
        CommandLine root = allCommands.get();
        // Picocli offers an enum's constants as Java spells them.
        String script = Pattern.compile("(?<=_args=\\()[^)\\n]*")
                .matcher(AutoComplete.bash(root.getCommandName(), root))
                .replaceAll(choices -> Matcher.quoteReplacement(ChoiceConverter.asTyped(choices.group())));
        script.lines().forEach(terminal::println);
        terminal.result(new JsonObject().put("script", script));
        return ExitCode.DONE;
    }
}
