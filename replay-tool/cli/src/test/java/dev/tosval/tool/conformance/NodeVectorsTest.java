package dev.tosval.tool.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tosval.fixture.Vectors;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Histories whose verdicts the node's own code gave. */
class NodeVectorsTest {
    private static final Path NODE = Vectors.CHAIN.resolveSibling("node");
    private static final Path PRIVACY = Vectors.CHAIN.resolveSibling("privacy");
    private static final String NODE_RULES = "--rules=node";

    @TempDir
    private Path directory;

    static List<Path> nodeHistories() throws IOException {
        try (Stream<Path> histories = Files.list(NODE)) {
            return histories.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("nodeHistories")
    void shouldRunBlocksAsTheNodeDoes(Path history) throws IOException {
        boolean endsInFault = history.getFileName().toString().startsWith("fault-");
        for (int threads : new int[] {1, 5}) {
            Cli run = replay(history, NODE_RULES, "--threads=" + threads, "--kernel=scalar")
                    .expect(endsInFault ? 1 : 0);

            assertThat(run.err().contains("NodeFault")).isEqualTo(endsInFault);
            requireResults(history);
        }
    }

    @ParameterizedTest
    @CsvSource({"chain,scalar,1", "chain,vector,5", "load,scalar,5", "load,vector,1"})
    void shouldJudgeProofsAsTheNodeDoes(String name, String kernel, int threads) throws IOException {
        replay(PRIVACY.resolve(name), "--threads=" + threads, "--kernel=" + kernel)
                .expect(0);

        requireResults(PRIVACY.resolve(name));
    }

    @Test
    void shouldGoOnFromADumpAsIfNeverStopped() throws IOException {
        Path mixed = NODE.resolve("mixed");
        List<String> blocks =
                Vectors.text(mixed.resolve("blocks.jsonl.gz")).lines().toList();
        int half = blocks.size() / 2;
        JsonNode whole = replay(mixed, NODE_RULES, "--json").expect(0).json();

        Path rest = Files.createDirectory(directory.resolve("rest"));
        replay(mixed, NODE_RULES, "--to=" + Vectors.parse(blocks.get(half - 1)).get("topoheight"))
                .expect(0);
        Files.move(dump(), rest.resolve("genesis.json"));
        Files.write(rest.resolve("blocks.jsonl"), blocks.subList(half, blocks.size()));

        assertThat(replay(rest, NODE_RULES, "--json").expect(0).json().get("state_root"))
                .isEqualTo(whole.get("state_root"));
        Cli.run("state", "check", dump(), NODE_RULES).expect(0);
    }

    private Cli replay(Path history, String... options) {
        Stream<Object> always =
                Stream.of("replay", history, "--mode=filter", "--verdicts", verdicts(), "--dump-state", dump());
        return Cli.run(Stream.concat(always, Stream.of(options)).toArray());
    }

    private void requireResults(Path history) throws IOException {
        List<JsonNode> expected = Vectors.parseLines(Vectors.text(history.resolve("verdicts.jsonl.gz")));
        expected.forEach(line -> ((ObjectNode) line).remove("case"));
        ObjectNode state = (ObjectNode) Vectors.parse(Files.readString(dump()));
        state.remove("balance_history");

        assertThat(Vectors.parseLines(Files.readString(verdicts()))).containsExactlyElementsOf(expected);
        assertThat(state).isEqualTo(Vectors.parse(Vectors.text(history.resolve("final.json.gz"))));
    }

    private Path verdicts() {
        return directory.resolve("verdicts.jsonl");
    }

    private Path dump() {
        return directory.resolve("dump.json");
    }
}
