package dev.tosval.tool;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** The agent-account vectors in the test resources, which are gzipped. */
public final class Vectors {
    public static final Path CASES = Path.of("src/test/resources/vectors/cases.json.gz");

    /** A history's directory. */
    public static final Path CHAIN = Path.of("src/test/resources/vectors/chain");

    public static final Path GENESIS = CHAIN.resolve("genesis.json.gz");
    public static final Path BLOCKS = CHAIN.resolve("blocks.jsonl.gz");
    public static final Path VERDICTS = CHAIN.resolve("verdicts.jsonl.gz");
    public static final Path FINAL_STATE = CHAIN.resolve("final.json.gz");

    private static final ObjectMapper JSON = new ObjectMapper();

    private Vectors() {}

    /** Returns a gzipped file's text. */
    public static String text(Path file) {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Parses JSON with a parser that is not the one under test. */
    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<JsonNode> parseLines(String lines) {
        return lines.lines().map(Vectors::parse).toList();
    }
}
