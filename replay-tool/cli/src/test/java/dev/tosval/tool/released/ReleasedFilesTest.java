package dev.tosval.tool.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Today's code reads what release 0.1.0 wrote, and finds in it what that release did. {@code make.sh} made the files. */
class ReleasedFilesTest {
    @TempDir
    Path directory;

    private Path history;

    @BeforeEach
    void unpack() throws IOException {
        try (ZipInputStream zip = new ZipInputStream(getClass().getResourceAsStream("/released/0.1.0.zip"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.isDirectory()) {
                    Files.createDirectories(file(entry.getName()));
                } else {
                    Files.copy(zip, file(entry.getName()));
                }
            }
        }
        history = file("history");
    }

    @Test
    void shouldReplayItsBlocksToItsRecord() throws IOException {
        assertEndsAsReleased(replay("--expect", file("record.jsonl")), 30);
    }

    @Test
    void shouldRecoverItsKilledStoreAndGoOnAndRollBack() throws IOException {
        Path store = file("killed");
        assertEndsAsReleased(replay("--state", store), 22);
        Cli.run("state", "check", store).expect(0);
        Cli.run("state", "rollback", 30, store).expect(0);
        Cli.run("state", "diff", store, history.resolve("genesis.json")).expect(0);
    }

    @Test
    void shouldJoinItsCheckpointsByItsRangeResultAndStartFromOne() throws IOException {
        JsonNode joined = Cli.run("state", "check", file("checkpoints"), "--json")
                .expect(0)
                .json();
        assertThat(joined.get("checkpoints").asInt()).isEqualTo(2);
        assertThat(joined.get("range_results").asInt()).isEqualTo(1);
        assertEndsAsReleased(replay("--from", file("checkpoints/checkpoint-000000000015.tosc")), 15);
    }

    @Test
    void shouldReadItsKeyFile() throws IOException {
        JsonNode shown =
                Cli.run("key", "show", file("owner.key"), "--json").expect(0).json();
        assertSame(shown, "key.json", "public_key", "mainnet_address", "testnet_address");
    }

    @Test
    void shouldGiveAPolicyTheSameHash() throws IOException {
        JsonNode hashed = Cli.run("policy", "hash", file("policy.json"), "--json")
                .expect(0)
                .json();
        assertSame(hashed, "policy-hash.json", "hash");
    }

    @Test
    void shouldKnowItsGeneratedHistoryAndGenerateTheSame() throws IOException {
        Cli.run("generate", "--workload=small-blocks", "--accounts=12", "--txs=120", "--seed=1", "--out", history)
                .expect(0);
        assertEndsAsReleased(replay(), 30);
    }

    private JsonNode replay(Object... options) {
        Stream<Object> command = Stream.of("replay", history, "--kernel=scalar", "--json");
        return Cli.run(Stream.concat(command, Stream.of(options)).toArray())
                .expect(0)
                .json();
    }

    private void assertEndsAsReleased(JsonNode result, int blocks) throws IOException {
        assertThat(result.get("blocks").asInt()).isEqualTo(blocks);
        assertSame(result, "replay.json", "topoheight", "state_root", "commitment", "genesis_root");
    }

    private void assertSame(JsonNode today, String releasedOutput, String... members) throws IOException {
        JsonNode released = new ObjectMapper().readTree(file(releasedOutput).toFile());
        for (String member : members) {
            assertThat(today.required(member)).as(member).isEqualTo(released.required(member));
        }
    }

    private Path file(String name) {
        return directory.resolve(name);
    }
}
