package dev.tosval.tool.extensions;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.fixture.Vectors;
import dev.tosval.tool.Cli;
import dev.tosval.tool.Replayed;
import dev.tosval.tool.examples.Story;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example history through the commands that know no rule set of their own. */
class ExtensionCommandsTest {
    private static final Path EXAMPLE = Path.of("../../examples/task-escrow");
    private static final String PROVIDER =
            new Story("task-escrow").key("provider").publicKey().toString();

    @TempDir
    Path directory;

    @Test
    void shouldSettleAReleaseThatWasPendingInACheckpoint() {
        Path store = directory.resolve("store");
        Path checkpoint = directory.resolve("pending.tosc");
        Path end = directory.resolve("end.json");
        run("replay", EXAMPLE, "--mode", "filter", "--to", 13, "--state", store).expect(0);
        run("state", "export", store, "--out", checkpoint).expect(0);

        JsonNode resumed = run(
                        "replay", EXAMPLE, "--mode", "filter", "--from", checkpoint, "--dump-state", end, "--json")
                .expect(0)
                .json();

        assertThat(resumed.get("commitment").asText())
                .isEqualTo(Replayed.of(EXAMPLE, RandomHistory.BOTH)
                        .state()
                        .commitment()
                        .toString());
        assertThat(run("state", "diff", checkpoint, end).expect(1).out())
                .contains("state: pending_release -> released", "feedback 1/", "score: 92", "response: 100")
                .doesNotContain("table_", "release_queue", "trust_index");
        assertThat(run("state", "show", PROVIDER, end).expect(0).out()).contains("translate-42", "owner_mandate: 1");
        assertThat(Cli.run("replay", EXAMPLE, "--state", store, "--extensions", "escrow")
                        .expect(2)
                        .err())
                .contains("escrow", "trust");
    }

    @Test
    void shouldExplainFeedbackAndWhyItWasRefused() {
        assertThat(run("explain", EXAMPLE, "--topoheight", 17, "--index", 1).out())
                .contains("GiveFeedback", "index_limit: 1", "score_bps: 9200");
        assertThat(run("explain", EXAMPLE, "--topoheight", 17, "--index", 2).out())
                .contains("FeedbackAuthorizationExpired", "covers feedback up to index 1; this would be 2");
    }

    @Test
    void shouldWriteAReproWhenTheFaultDependsOnAnIndex() throws IOException {
        Path before = directory.resolve("before.json");
        Path repro = directory.resolve("repro");
        run("replay", EXAMPLE, "--mode", "filter", "--dump-state", before).expect(0);
        JsonNode lastBlock = Vectors.parse(
                Files.readAllLines(EXAMPLE.resolve("blocks.jsonl")).getLast());
        Path again = Files.writeString(
                directory.resolve("again.jsonl"), "{\"topoheight\":18,\"txs\":[" + lastBlock.at("/txs/2") + "]}");

        run("replay", "--genesis", before, again, "--repro", repro).expect(1);

        assertThat(run("replay", repro).expect(1).err()).contains("FeedbackAuthorizationExpired");
    }

    private static Cli run(Object... args) {
        return Cli.run(Stream.concat(Arrays.stream(args), Stream.of("--extensions", "escrow,trust"))
                .toArray());
    }
}
