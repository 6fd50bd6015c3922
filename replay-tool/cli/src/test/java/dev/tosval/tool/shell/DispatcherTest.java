package dev.tosval.tool.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.tool.Cli;
import dev.tosval.tool.option.AddressConverter;
import dev.tosval.tool.option.ExtensionsOption;
import dev.tosval.tool.option.UnsignedConverter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

class DispatcherTest {
    @Command(subcommands = Leaf.class)
    static final class Group {}

    @Command(name = "leaf")
    static final class Leaf implements ToolCommand {
        @Parameters
        String action;

        @Option(names = "--number", converter = UnsignedConverter.class)
        long number;

        @Option(names = "--address", converter = AddressConverter.class)
        Bytes32 address;

        @Mixin
        ExtensionsOption extensions;

        @Override
        public int run(Terminal terminal) {
            terminal.println("doing " + action);
            switch (action) {
                case "memory" -> throw new OutOfMemoryError("Java heap space");
                case "wrapped" -> throw new CompletionException(new InputException("a.json", "line 2", "bad"));
                case "disk" -> throw new UncheckedIOException(new IOException("No space left on device"));
                case "bug" -> throw new IllegalStateException("broken");
                default ->
                    terminal.result(new JsonObject()
                            .put("action", action)
                            .put("number", number)
                            .putIfPresent("address", address)
                            .put("extensions", extensions.get()));
            }
            if (action.equals("late")) {
                throw new UsageException("after the result");
            }
            return ExitCode.DONE;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "memory, 3, out of memory",
        "wrapped, 2, a.json: line 2: bad",
        "disk, 3, No space left",
        "bug, 3, broken"
    })
    void shouldPrintOneJsonErrorAndNoTraceWhenACommandThrows(String action, int exitCode, String message) {
        Cli run = run("group", "leaf", action, "--json").expect(exitCode);

        assertThat(run.json().get("error").asText()).contains(message);
        assertThat(run.json().get("exit_code").asInt()).isEqualTo(exitCode);
        assertThat(run.err()).hasLineCount(1).contains(message);
    }

    @Test
    void shouldPrintNoSecondObjectWhenACommandFailsAfterItsResult() {
        assertThat(run("--json", "group", "leaf", "late").expect(2).json().has("error"))
                .isFalse();
    }

    @Test
    void shouldConvertAndPrintExactlyWhenValuesAreUnsignedOrBech32() {
        Bytes32 key = Bytes32.fromHex("ab".repeat(32));

        Cli run = run(
                "group",
                "--json",
                "leaf",
                "x",
                "--number=18446744073709551615",
                "--extensions=Trust,escrow",
                "--address=" + Address.of(key, 0));

        assertThat(run.expect(0).out())
                .isEqualToIgnoringNewLines("{\"action\":\"x\",\"number\":18446744073709551615,\"address\":\"" + key
                        + "\",\"extensions\":[\"ESCROW\",\"TRUST\"]}");
        run("group", "leaf", "x", "--number=-1").expect(2);
        run("group", "leaf", "x", "--address=abcd").expect(2);
    }

    @Test
    void shouldKeepTextAsTextWhenItHoldsControlCharacters() {
        String text = "a\u001b[2J\u009b\u007f\r\n\u202e";

        assertThat(run("group", "leaf", text).out().strip()).matches("[ -~]+");
        assertThat(run("group", "leaf", text, "--json").out().strip()).matches("[ -~]+");
        assertThat(run("group", "leaf", text, "--json").json().get("action").asText())
                .isEqualTo(text);
    }

    @Test
    void shouldGiveHelpWhenASubcommandsRequiredArgumentIsMissing() {
        assertThat(run("group", "leaf", "--help").expect(0).out()).contains("tool group leaf", "--json");
        assertThat(run("group", "--json").expect(2).json().get("error").asText())
                .contains("leaf");
    }

    @Test
    void shouldListTheChoicesAsTheyAreTyped() {
        assertThat(run("group", "leaf", "x", "--extensions=escrow,trusty")
                        .expect(2)
                        .err())
                .contains("'trusty' is not one of escrow, trust");
    }

    @ParameterizedTest
    @CsvSource({"Broken pipe, ''", "No space left on device, tool: standard output could not be written"})
    void shouldReportLostOutputUnlessItsReaderHadEnough(String cause, String report) {
        OutputStream failing = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException(cause);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();

        int exitCode = new Dispatcher("tool", "", Map.of("group", Group.class))
                .run(
                        new String[] {"group", "leaf", "x"},
                        InputStream.nullInputStream(),
                        new StandardOutput(failing, StandardCharsets.UTF_8),
                        new PrintStream(err, true, StandardCharsets.UTF_8));

        assertThat(exitCode).isEqualTo(ExitCode.FAILED);
        assertThat(err.toString(StandardCharsets.UTF_8).strip()).isEqualTo(report);
    }

    private static Cli run(String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = new Dispatcher("tool", "", Map.of("group", Group.class))
                .run(
                        args,
                        InputStream.nullInputStream(),
                        new PrintStream(out, true, StandardCharsets.UTF_8),
                        new PrintStream(err, true, StandardCharsets.UTF_8));
        return new Cli(exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }
}
