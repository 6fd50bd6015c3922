package dev.tosval.tool.shell;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.io.Output;
import dev.tosval.history.internal.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line, runs the {@link ToolCommand} it names, and reports any failure without a stack trace. */
public final class Dispatcher {
    /** The release, as in the POM. */
    public static final String VERSION = "0.1.0";

    static final String TRACE_VARIABLE = "TOSVAL_TRACE";

    private static final String JSON = "--json";
    private static final String HELP = "help";
    private static final String COMPLETION = "completion";

    private final String name;
    private final String description;
    private final Map<String, Class<?>> commands;

    /** Takes the commands' classes by name, in the order in which the help lists them. */
    public Dispatcher(String name, String description, Map<String, Class<?>> commands) {
        this.name = name;
        this.description = description;
        this.commands = commands;
    }

    /** Returns the {@link ExitCode}. */
    public int run(String[] args, InputStream in, PrintStream out, PrintStream err) {
        // Known before parsing, so that a usage error is JSON too.
        List<String> words = List.of(args);
        boolean json = words.subList(0, words.contains("--") ? words.indexOf("--") : args.length)
                .contains(JSON);
        Terminal terminal = new Terminal(in, out, err, json);
        try {
            ArgumentText.requireIntact(words);
            int exitCode = execute(parse(withHelpAsOption(words), terminal.guard()), terminal);
            if (out.checkError() && exitCode == ExitCode.DONE) {
                if (out instanceof StandardOutput standard && standard.hasLostItsReader()) {
                    return ExitCode.FAILED; // without a word, as other tools end before "| head"
                }
                throw new IOException("standard output could not be written");
            }
            return exitCode;
        } catch (Throwable thrown) {
            return report(thrown, terminal);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Returns the model of every command. */
    public CommandLine model() {
        return model("");
    }

    /** {@code help replay} is {@code replay --help}. */
    private static List<String> withHelpAsOption(List<String> words) {
        List<String> plain = new ArrayList<>(words);
        if (commandIn(words).equals(HELP)) {
            plain.remove(HELP);
            plain.removeAll(List.of(HELP, "-h", "--help"));
            plain.add("--help");
        }
        return plain;
    }

    private static String commandIn(List<String> words) {
        return words.stream().filter(word -> !word.equals(JSON)).findFirst().orElse("");
    }

    private List<CommandLine> parse(List<String> words, OutputGuard guard) {
        return model(commandIn(words))
                .registerConverter(Output.class, name -> guard.file(outputPath(name)))
                .registerConverter(OutputDirectory.class, name -> guard.directory(outputPath(name)))
                .parseArgs(words.toArray(String[]::new))
                .asCommandLineList();
    }

    private static Path outputPath(String name) {
        if (name.isEmpty()) {
            throw new TypeConversionException("the name is empty");
        }
        return Path.of(name);
    }

    /** Reflecting on a command costs start-up time, so all are modelled only when none of them is invoked. */
    private CommandLine model(String invoked) {
        CommandSpec spec = CommandSpec.create().name(name);
        spec.usageMessage().description(description).footer("'" + name + " help COMMAND' tells more about a command.");
        CommandLine root = new CommandLine(spec);
        boolean all = !commands.containsKey(invoked);
        commands.forEach((word, command) -> {
            if (all || word.equals(invoked)) {
                root.addSubcommand(word, new CommandLine(command));
            }
        });
        if (all) {
            root.addSubcommand(COMPLETION, new CommandLine(new CompletionCommand(this::model)));
        }
        addWhatAllShare(root);
        return root.setExpandAtFiles(false);
    }

    private static <T> void readAsChoice(CommandLine command, Class<T> type) {
        if (type.isEnum()) {
            command.registerConverter(type, new ChoiceConverter<>(type));
        }
    }

    private static void addWhatAllShare(CommandLine command) {
        for (ArgSpec argument : command.getCommandSpec().args()) {
            readAsChoice(command, argument.auxiliaryTypes()[0]);
        }
        command.getCommandSpec()
                .addOption(flag("Print one JSON object on standard output, and nothing else.", JSON)
                        .build())
                .addOption(
                        flag("Show this help.", "-h", "--help").usageHelp(true).build())
                .addOption(flag("Show the version.", "-V", "--version")
                        .versionHelp(true)
                        .build());
        for (CommandLine subcommand :
                new LinkedHashSet<>(command.getSubcommands().values())) {
            addWhatAllShare(subcommand);
        }
    }

    private static OptionSpec.Builder flag(String description, String... names) {
        return OptionSpec.builder(names).arity("0").description(description);
    }

    private int execute(List<CommandLine> path, Terminal terminal) throws IOException, InterruptedException {
        CommandLine last = path.getLast();
        for (CommandLine command : path) {
            if (command.isUsageHelpRequested()) {
                if (!last.getSubcommands().isEmpty()
                        && !last.getUnmatchedArguments().isEmpty()) {
                    throw new UnmatchedArgumentException(last, last.getUnmatchedArguments());
                }
                String help = HelpPage.of(last.getCommandSpec(), Screen.columns(terminal.isProcess()));
                return answer(terminal, help, new JsonObject().put("help", help));
            }
            if (command.isVersionHelpRequested()) {
                return answer(terminal, name + " " + VERSION, new JsonObject().put("version", VERSION));
            }
        }
        if (last.getCommand() instanceof ToolCommand command) {
            guardOutputs(last.getCommandSpec(), terminal.guard());
            return command.run(terminal);
        }
        throw new ParameterException(
                last,
                "name a command: " + String.join(", ", last.getSubcommands().keySet()));
    }

    /** Takes every argument that can name a file for an input: also an address, which may be given as a key file. */
    private static void guardOutputs(CommandSpec command, OutputGuard guard) throws IOException {
        if (!guard.hasOutputs()) {
            return;
        }
        for (ArgSpec argument : command.args()) {
            if (List.of(Path.class, String.class, Bytes32.class).contains(argument.auxiliaryTypes()[0])) {
                boolean isStore = argument instanceof OptionSpec option
                        && option.longestName().equals("--state");
                for (String value : argument.originalStringValues()) {
                    if (value.indexOf('\0') < 0) {
                        guard.argument(Path.of(value), isStore);
                    }
                }
            }
        }
        guard.check();
    }

    private static int answer(Terminal terminal, String text, JsonObject json) {
        text.lines().forEach(terminal::println);
        terminal.result(json);
        return ExitCode.DONE;
    }

    private int report(Throwable thrown, Terminal terminal) {
        Failure failure = Failure.of(thrown);
        terminal.warn(name + ": " + failure.message());
        if (thrown instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            terminal.warn("Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?");
        }
        if (thrown instanceof ParameterException usage) {
            terminal.warn("See '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        }
        if (System.getenv(TRACE_VARIABLE) != null) {
            thrown.printStackTrace(terminal.err());
        }
        if (!terminal.hasResult()) {
            terminal.result(failure.toJson());
        }
        return failure.exitCode();
    }
}
