package dev.tosval.tool.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.fixture.Vectors;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpectationTest {
    private static List<String> recorded = List.of();

    @TempDir
    private Path directory;

    @BeforeAll
    static void record(@TempDir Path shared) throws IOException {
        Chains.replayTo(8, "--record", shared.resolve("record"), "--threads", 1).expect(0);
        recorded = Files.readAllLines(shared.resolve("record"));
    }

    @Test
    void shouldAgreeWithARunOnOtherThreadsAndAnotherStore() throws IOException {
        Chains.replayTo(8, "--expect", save(recorded), "--threads", 3, "--store", "offheap")
                .expect(0);
        Chains.replayTo(4, "--expect", save(recorded)).expect(0);
    }

    @Test
    void shouldNotCommitTheFirstBlockThatDiffers() throws IOException {
        List<String> blocks = Chains.blocks(1, 8);
        blocks.set(4, blocks.get(4).replaceFirst("\"txs\":\\[", "\"txs\":[\"00\","));
        Path verdicts = directory.resolve("verdicts");

        Cli run = Chains.replayBlocks(blocks, "--expect", save(recorded), "--verdicts", verdicts)
                .expect(1);

        assertThat(run.json().at("/mismatch/topoheight").asInt()).isEqualTo(5);
        assertThat(run.json().at("/mismatch/last_agreed").asInt()).isEqualTo(4);
        assertThat(run.json().at("/mismatch/expected"))
                .isEqualTo(Vectors.parse(recorded.get(4)).get("commitment"));
        assertThat(run.json().get("commitment"))
                .isEqualTo(Vectors.parse(recorded.get(3)).get("commitment"));
        assertThat(Vectors.parseLines(Files.readString(verdicts))).isEqualTo(Chains.verdictsTo(4));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8})
    void shouldFindABlockThatOnlyOneSideHas(int topoheight) throws IOException {
        List<String> blocks = Chains.blocks(1, 8);
        blocks.remove(topoheight - 1);
        List<String> lines = new ArrayList<>(recorded);
        lines.remove(topoheight - 1);

        JsonNode historyLacks = Chains.replayBlocks(blocks, "--expect", save(recorded))
                .expect(1)
                .json()
                .get("mismatch");
        JsonNode recordLacks =
                Chains.replayTo(8, "--expect", save(lines)).expect(1).json().get("mismatch");

        assertThat(List.of(historyLacks, recordLacks))
                .allMatch(found -> found.get("topoheight").asInt() == topoheight);
        assertThat(historyLacks.get("actual").isNull()
                        && recordLacks.get("expected").isNull())
                .isTrue();
    }

    @Test
    void shouldCheckTheBlocksThatAnEarlierRunApplied() throws IOException {
        Path store = directory.resolve("store");
        Chains.replayTo(6, "--state", store).expect(0);
        List<String> wrong = new ArrayList<>(recorded);
        wrong.set(2, wrong.get(2).replaceFirst("[0-9a-f]{64}", "0".repeat(64)));
        List<String> gapped = new ArrayList<>(recorded);
        gapped.subList(2, 4).clear();

        for (List<String> lines : List.of(wrong, gapped)) {
            for (List<String> history : List.of(Chains.blocks(1, 8), Chains.blocks(7, 8))) {
                JsonNode result = Chains.replayBlocks(history, "--state", store, "--expect", save(lines))
                        .expect(1)
                        .json();
                assertThat(result.at("/mismatch/topoheight").asInt()).isEqualTo(3);
                assertThat(result.get("topoheight").asInt()).isEqualTo(6);
            }
        }
        Chains.replayBlocks(Chains.blocks(7, 8), "--state", store, "--expect", save(recorded))
                .expect(0);
    }

    @ParameterizedTest
    @CsvSource({
        "'\"version\":1', '\"version\":2', upgrade tosval",
        "commitment, hash, not a line of a record",
        "':2,', ':1,', out of order"
    })
    void shouldRefuseARecordThatItCannotRead(String from, String to, String cause) throws IOException {
        List<String> lines = new ArrayList<>(recorded);
        lines.set(1, lines.get(1).replace(from, to));

        assertThat(Chains.replayTo(8, "--expect", save(lines)).expect(2).err()).contains("line 2", cause);
    }

    private Path save(List<String> lines) throws IOException {
        return Files.write(directory.resolve("expected"), lines);
    }
}
