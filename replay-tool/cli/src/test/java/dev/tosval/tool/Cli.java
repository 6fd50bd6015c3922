package dev.tosval.tool;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** One finished run of the command line in this process. */
public record Cli(int exitCode, String out, String err) {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** Runs with empty standard input. Paths and numbers may be passed as they are. */
    public static Cli run(Object... args) {
        return runWithInput(new byte[0], args);
    }

    public static Cli runWithInput(byte[] input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = Main.run(
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new),
                new ByteArrayInputStream(input),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8));
        return new Cli(exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** Asserts the exit code, showing the output if it differs. */
    public Cli expect(int expected) {
        assertThat(exitCode).as("exit code; output:%n%s%s", out, err).isEqualTo(expected);
        return this;
    }

    /** Returns standard output, which must be exactly one JSON object. */
    public JsonNode json() {
        try {
            JsonNode json = JSON.readTree(out);
            assertThat(json.isObject()).as("one JSON object in: %s", out).isTrue();
            return json;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
