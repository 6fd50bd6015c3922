package dev.tosval.tool.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.Genesis;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.checkpoint.CheckpointFile;
import dev.tosval.history.internal.io.Input;
import dev.tosval.tool.Cli;
import dev.tosval.tool.replay.Chains;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
    @TempDir
    private static Path written;

    private static String rootAt20 = "";

    @TempDir
    private Path directory;

    @BeforeAll
    static void writeCheckpoints() {
        Path record = written.resolve("record.jsonl");
        rootAt20 = Chains.rootOf(
                Chains.replayTo(20, "--checkpoint-every", 5, "--checkpoint-dir", written, "--record", record));
    }

    private static Path at(int topoheight) {
        return written.resolve("checkpoint-%012d.tosc".formatted(topoheight));
    }

    @Test
    void shouldStartFromTheCheckpointOfTheFirstRelease() {
        Path result = directory.resolve("result.json");

        JsonNode ranged = Chains.replayTo(24, "--from", Chains.CHECKPOINT, "--result", result)
                .expect(0)
                .json();

        assertThat(ranged.get("start_state_root").asText()).isEqualTo(rootAt20);
        assertThat(ranged.get("blocks").asInt()).isEqualTo(4);
        assertThat(ranged.get("commitment"))
                .isEqualTo(Chains.replayTo(24).json().get("commitment"));
    }

    @Test
    void shouldWriteTheSameCheckpointsWhenResumed() {
        Path store = directory.resolve("store");
        Chains.replayTo(
                        7,
                        "--from",
                        at(5),
                        "--state",
                        store,
                        "--checkpoint-every",
                        5,
                        "--result",
                        directory.resolve("r"))
                .expect(0);
        Chains.replayTo(
                        12,
                        "--from",
                        at(5),
                        "--state",
                        store,
                        "--checkpoint-every",
                        5,
                        "--result",
                        directory.resolve("r"))
                .expect(0);
        JsonNode last = Chains.replayTo(16, "--state", store, "--checkpoint-every", 5)
                .expect(0)
                .json();

        assertThat(last.get("start_topoheight").asInt()).isEqualTo(5);
        for (int topoheight : new int[] {10, 15}) {
            assertThat(store.resolve("checkpoints").resolve(at(topoheight).getFileName()))
                    .hasSameBinaryContentAs(at(topoheight));
        }
        Cli.run("state", "check", store, written).expect(0);
        assertThat(Chains.replayTo(22, "--from", at(20), "--state", store)
                        .expect(2)
                        .err())
                .contains("did not pass through");
    }

    @Test
    void shouldNotPassAStoreOfAnotherChainThatEndsBeforeTheCheckpoints() {
        Path store = directory.resolve("store");
        Chains.run(List.of("../../examples/agent-payments", "--to", 2, "--state", store))
                .expect(0);

        assertThat(Cli.run("state", "check", store, written).expect(1).out()).contains("is of another chain");
    }

    @Test
    void shouldConfirmThatRangesJoinAndSayWhereTheyDoNot() {
        for (int start : new int[] {5, 15}) {
            verifyRange(start);
        }
        assertThat(Cli.run("state", "check", directory).expect(1).out())
                .contains("no range result leads from topoheight 10 to 15");

        verifyRange(10);

        JsonNode joined = Cli.run("state", "check", directory, written, "--json")
                .expect(0)
                .json()
                .get("joined");
        assertThat(joined.get("start_topoheight").asInt()).isEqualTo(5);
        assertThat(joined.get("state_root").asText()).isEqualTo(rootAt20);
        assertThat(Cli.run("state", "check", directory.resolve("range-000000000005-000000000010.json"), at(20))
                        .expect(1)
                        .out())
                .contains("from topoheight 10 to 20");
    }

    private void verifyRange(int start) {
        List<Object> range =
                List.of(Vectors.BLOCKS, "--from", at(start), "--to", start + 5, "--checkpoint-dir", directory);
        Chains.run(range, "--expect", written.resolve("record.jsonl")).expect(0);
    }

    @Test
    void shouldFindAMissingCheckpointAndAFork() {
        assertThat(Cli.run("state", "check", at(5), at(15), at(20)).expect(1).out())
                .contains("no checkpoint leads from topoheight 5 to 10");

        List<String> fork = Chains.blocks(1, 10);
        fork.remove(5);
        Chains.replayBlocks(fork, "--checkpoint-every", 5, "--checkpoint-dir", directory)
                .expect(0);

        assertThat(Cli.run("state", "check", directory, at(15)).expect(1).out()).contains("no join at topoheight 10");
    }

    @Test
    void shouldRefuseACheckpointOfAnotherChain() throws IOException {
        Path other = Files.writeString(directory.resolve("other.json"), "{\"network_chain_id\":3}");
        Cli.run("state", "export", other, "--out", directory.resolve("other.tosc"))
                .expect(0);

        assertThat(Chains.replayTo(1, "--from", directory.resolve("other.tosc"))
                        .expect(2)
                        .err())
                .contains("a different genesis");
        assertThat(Chains.replayTo(6, "--from", at(5), "--extensions", "trust")
                        .expect(2)
                        .err())
                .contains("--extensions");
        assertThat(Cli.run("state", "check", at(5), directory.resolve("other.tosc"))
                        .expect(1)
                        .out())
                .contains("different chains");
    }

    @Test
    void shouldRefuseEveryFlipAndEveryCut() throws IOException {
        byte[] whole = Files.readAllBytes(Chains.CHECKPOINT);
        for (int at = 0; at < whole.length; at += at < 200 || at > whole.length - 200 ? 1 : 97) {
            byte[] flipped = whole.clone();
            flipped[at] ^= (byte) (1 << at % 8);
            requireRefusal(flipped, "offset");
            requireRefusal(Arrays.copyOf(whole, at), "offset");
        }
        requireRefusal(Arrays.copyOf(whole, whole.length + 1), "bytes follow");
    }

    @Test
    void shouldRefuseANewerVersionAndAWrongRootUnderARightChecksum() throws IOException {
        byte[] bytes = Files.readAllBytes(Chains.CHECKPOINT);
        bytes[140] ^= 1; // in the globals' total supply
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, bytes.length - Integer.BYTES);
        BigEndian.putInt(bytes, bytes.length - Integer.BYTES, (int) checksum.getValue());
        requireRefusal(bytes, "do not have the state root");

        bytes[11] = 2;
        requireRefusal(bytes, "format version 2");
    }

    private static void requireRefusal(byte[] bytes, String cause) {
        MemoryStore store = new MemoryStore(0);

        assertThatThrownBy(() -> CheckpointFile.load(Input.of("file", new ByteArrayInputStream(bytes)), store))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
        assertThat(Genesis.isLoaded(store)).isFalse();
    }
}
