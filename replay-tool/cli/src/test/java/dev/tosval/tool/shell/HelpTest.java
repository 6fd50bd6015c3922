package dev.tosval.tool.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.tool.Cli;
import dev.tosval.tool.Main;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Holds every command to the conventions of the help. */
class HelpTest {
    private static final List<CommandLine> COMMANDS =
            withMembers(Main.dispatcher().model()).toList();

    @Test
    void shouldStartWithAnExampleAndFitTheTerminal() {
        assertThat(COMMANDS).hasSizeGreaterThan(40).allSatisfy(command -> {
            String wide = HelpPage.of(command.getCommandSpec(), 120);
            assertThat(wide).startsWith("Example").doesNotContain("%n", "${");
            for (int columns : new int[] {50, 80}) {
                String help = HelpPage.of(command.getCommandSpec(), columns);
                assertThat(words(help)).as("no word is broken").isEqualTo(words(wide));
                assertThat(help.lines().filter(line -> words(line).size() > 1))
                        .allMatch(line -> line.length() <= columns);
            }
        });
    }

    @Test
    void shouldDescribeEveryArgument() {
        assertThat(COMMANDS.stream()
                        .flatMap(command -> command.getCommandSpec().args().stream())
                        .filter(argument -> !argument.hidden() && argument.description().length == 0))
                .isEmpty();
    }

    /** An example's values may stand for a user's own, so only its command and its options are held against the model. */
    @Test
    void shouldUseOnlyTheCommandsOwnOptionsInItsExamples() {
        assertThat(COMMANDS)
                .filteredOn(command -> command.getSubcommands().isEmpty())
                .allSatisfy(command -> {
                    CommandSpec spec = command.getCommandSpec();
                    assertThat(HelpPage.examples(spec))
                            .as(spec.qualifiedName())
                            .isNotEmpty()
                            .allSatisfy(example -> {
                                assertThat(example).contains(spec.qualifiedName());
                                String own = example.substring(example.indexOf(spec.qualifiedName()))
                                        .replaceFirst(" [|>].*", "");
                                List<String> options = words(own).stream()
                                        .filter(word -> word.matches("--?[a-z].*"))
                                        .map(word -> word.replaceFirst("=.*", ""))
                                        .toList();
                                assertThat(spec.optionsMap().keySet())
                                        .as(example)
                                        .containsAll(options);
                                assertThat(spec.options())
                                        .as(example)
                                        .filteredOn(OptionSpec::required)
                                        .allMatch(option ->
                                                Stream.of(option.names()).anyMatch(options::contains));
                            });
                });
    }

    @Test
    void shouldListTheOptionsOfTheExamplesFirst() {
        String help = Cli.run("help", "replay").expect(0).out();

        assertThat(help).isEqualTo(Cli.run("replay", "--help").out());
        assertThat(help).containsSubsequence("Options:", "--mode", "--state", "More options:", "--undo-depth");
        assertThat(Cli.run("help", "state", "show").expect(0).out()).contains("Usage: tosval state show");
        assertThat(Cli.run("help").expect(0).out()).contains("Commands:");
        assertThat(Cli.run("help", "replya").expect(2).err()).contains("Did you mean");
    }

    @Test
    void shouldCompleteOptionsAndChoicesAsTheyAreTyped() throws IOException, InterruptedException {
        Process bash = new ProcessBuilder("bash").redirectErrorStream(true).start();
        try (OutputStream script = bash.getOutputStream()) {
            script.write((Cli.run("completion").expect(0).out() + """
                    compopt() { :; }
                    try() { COMP_WORDS=(tosval "$@"); COMP_CWORD=$#; COMP_LINE="tosval $*"; _complete_tosval; echo "${COMPREPLY[*]}"; }
                    try repl
                    try replay --dump
                    try replay --wait spin-
                    """).getBytes(StandardCharsets.UTF_8));
        }

        assertThat(bash.inputReader().lines()).containsExactly("replay", "--dump-state", "spin-then-sleep");
        assertThat(bash.waitFor()).isZero();
    }

    private static Stream<CommandLine> withMembers(CommandLine command) {
        return Stream.concat(
                Stream.of(command), command.getSubcommands().values().stream().flatMap(HelpTest::withMembers));
    }

    private static List<String> words(String text) {
        return Stream.of(text.strip().split("\\s+"))
                .filter(word -> !word.equals("\\"))
                .toList();
    }
}
