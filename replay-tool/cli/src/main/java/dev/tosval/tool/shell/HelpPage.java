package dev.tosval.tool.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Lays out a command's help: examples, what it does, its arguments, and the common options before the others. */
final class HelpPage {
    private static final String INDENT = "  ";
    private static final int MOST_TERM_COLUMNS = 26;
    private static final int GROUP_EXAMPLES = 3;

    private final CommandSpec command;
    private final int columns;
    private final List<String> lines = new ArrayList<>();

    private HelpPage(CommandSpec command, int columns) {
        this.command = command;
        this.columns = columns;
    }

    /** Returns the help. A line is longer than {@code columns} only if one word is. */
    static String of(CommandSpec command, int columns) {
        return new HelpPage(command, columns).render();
    }

    /** Returns a command's own examples, or for a group the first of each of its first commands. */
    static List<String> examples(CommandSpec command) {
        Examples own = command.userObject() == null
                ? null
                : command.userObject().getClass().getAnnotation(Examples.class);
        return own != null
                ? List.of(own.value())
                : command.subcommands().values().stream()
                        .flatMap(member ->
                                examples(member.getCommandSpec()).stream().limit(1))
                        .limit(GROUP_EXAMPLES)
                        .toList();
    }

    private String render() {
        List<String> examples = examples(command);
        heading(examples.size() == 1 ? "Example:" : "Examples:", examples);
        // An option stays beside its value where both fit, and a backslash keeps the command whole when it is pasted.
        examples.forEach(example -> wrap(INDENT, INDENT.repeat(3), List.of(example.split(" (?=-)")), " \\"));
        paragraphs(command.usageMessage().description());
        usage();
        table("Commands:", command.subcommands().entrySet(), Map.Entry::getKey, member -> summary(member.getValue()));
        table("Arguments:", visible(command.positionalParameters()), ArgSpec::paramLabel, HelpPage::description);
        List<String> shown = List.of(String.join(" ", examples).split("[ =]"));
        Map<Boolean, List<OptionSpec>> options = visible(command.options()).stream()
                .collect(Collectors.partitioningBy(option ->
                        option.required() || Arrays.stream(option.names()).anyMatch(shown::contains)));
        List<OptionSpec> common = options.getOrDefault(true, List.of());
        table("Options:", common, HelpPage::term, HelpPage::description);
        table(
                common.isEmpty() ? "Options:" : "More options:",
                options.getOrDefault(false, List.of()),
                HelpPage::term,
                HelpPage::description);
        paragraphs(command.usageMessage().footer());
        return String.join("\n", lines).strip();
    }

    private void usage() {
        lines.add("");
        List<String> forms = new ArrayList<>(List.of(command.usageMessage().customSynopsis()));
        if (forms.isEmpty()) {
            Stream<String> arguments = command.subcommands().isEmpty()
                    ? visible(command.positionalParameters()).stream().map(HelpPage::term)
                    : Stream.of("COMMAND");
            forms.add(command.qualifiedName() + " "
                    + arguments.map(term -> term + " ").collect(Collectors.joining()) + "[OPTIONS]");
        }
        for (int i = 0; i < forms.size(); i++) {
            wrap(
                    i == 0 ? "Usage: " : "   or: ",
                    " ".repeat(9),
                    words(forms.get(i).replaceFirst("^\\s*or:", "")),
                    "");
        }
    }

    private void heading(String heading, Collection<?> items) {
        if (!items.isEmpty()) {
            lines.add("");
            lines.add(heading);
        }
    }

    private void paragraphs(String[] texts) {
        for (String paragraph : String.join("%n", texts).split("%n", -1)) {
            if (!paragraph.isBlank()) {
                lines.add("");
                wrap("", "", words(paragraph), "");
            }
        }
    }

    private <T> void table(String heading, Collection<T> rows, Function<T, String> term, Function<T, String> meaning) {
        heading(heading, rows);
        int most = Math.min(MOST_TERM_COLUMNS, columns / 3);
        int width = rows.stream()
                .map(term)
                .mapToInt(String::length)
                .filter(length -> length <= most)
                .max()
                .orElse(4);
        String margin = INDENT + " ".repeat(width) + INDENT;
        for (T row : rows) {
            String start = INDENT + term.apply(row) + INDENT;
            if (start.length() > margin.length()) {
                wrap(INDENT, margin, words(start), "");
                start = "";
            }
            wrap(start + margin.substring(start.length()), margin, words(meaning.apply(row)), "");
        }
    }

    /** Adds the pieces, with a space between them, in lines that fit. One that fits no line is split into its words. */
    private void wrap(String firstMargin, String margin, List<String> pieces, String continuation) {
        int room = columns - continuation.length();
        String line = firstMargin;
        String space = "";
        for (String piece : pieces) {
            for (String part : margin.length() + piece.length() > room ? words(piece) : List.of(piece)) {
                if (!space.isEmpty() && line.length() + 1 + part.length() > room) {
                    lines.add(line + continuation);
                    line = margin + part;
                } else {
                    line += space + part;
                }
                space = " ";
            }
        }
        lines.add(line.stripTrailing());
    }

    private static List<String> words(String text) {
        return List.of(text.strip().split("\\s+"));
    }

    private static <T extends ArgSpec> List<T> visible(List<T> arguments) {
        return arguments.stream().filter(argument -> !argument.hidden()).toList();
    }

    private static String summary(CommandLine member) {
        return Arrays.stream(member.getCommandSpec().usageMessage().description())
                .findFirst()
                .orElse("");
    }

    private static String description(ArgSpec argument) {
        return String.join(" ", argument.description());
    }

    private static String term(OptionSpec option) {
        return String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
    }

    private static String term(PositionalParamSpec argument) {
        String label = argument.paramLabel()
                + (argument.isMultiValue() && argument.arity().max() > 1 ? "..." : "");
        return argument.arity().min() == 0 ? "[" + label + "]" : label;
    }
}
