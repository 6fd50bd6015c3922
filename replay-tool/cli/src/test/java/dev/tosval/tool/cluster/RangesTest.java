package dev.tosval.tool.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.block.BlockMode;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.cluster.JoinedRanges;
import dev.tosval.history.internal.cluster.RangePlan;
import dev.tosval.history.internal.cluster.RangeReport;
import dev.tosval.history.internal.cluster.RangeTask;
import dev.tosval.history.internal.cluster.SharedFiles;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Everything of {@code cluster} but Spark, which {@code .ci/cluster} runs. */
class RangesTest {
    private static final String MINER = "11".repeat(32);

    @TempDir
    Path directory;

    private final List<String> blocks = new ArrayList<>(
            IntStream.rangeClosed(1, 7).mapToObj(height -> block(height, 5, "")).toList());
    private JsonNode replay;

    @BeforeEach
    void replayWithCheckpoints() throws IOException {
        Files.writeString(directory.resolve("genesis.json"), "{\"network_chain_id\":3,\"accounts\":[]}");
        replay = writeCheckpoints(directory.resolve("cp"));
    }

    @Test
    void shouldGiveOneReplaysResultAndRedoOnlyWhatChanged() throws Exception {
        JsonNode first = run();
        for (String member :
                List.of("outcome", "blocks", "topoheight", "state_root", "commitment", "start_state_root", "by_role")) {
            assertThat(first.get(member)).as(member).isEqualTo(replay.get(member));
        }
        assertThat(first.findValuesAsText("reused")).containsExactly("false", "false", "false", "false");

        blocks.set(6, block(7, 6, ""));
        Path saved = directory.resolve("cp/range-000000000002-000000000004.json");
        Files.writeString(saved, Files.readString(saved).replace("\"blocks\":2", "\"blocks\":3"));
        JsonNode second = run();

        assertThat(second.findValuesAsText("reused")).containsExactly("true", "false", "true", "false");
        assertThat(second.get("state_root")).isNotEqualTo(first.get("state_root"));
    }

    @Test
    void shouldReportTheLowestInvalidBlockAndCountNothingAfterIt() throws Exception {
        blocks.set(3, block(4, 5, "\"00\""));
        blocks.set(6, block(7, 5, "\"00\""));
        Files.writeString(checkpoint(4), "damaged");

        JsonNode result = run();

        assertThat(result.get("outcome").asText()).isEqualTo("invalid_block");
        assertThat(result.at("/invalid_block/topoheight").asInt()).isEqualTo(4);
        assertThat(result.get("blocks").asInt()).isEqualTo(3);
        assertThat(result.findValuesAsText("joined")).containsExactly("true", "true", "false", "false");
    }

    @Test
    void shouldTrustNoCheckpoint() throws Exception {
        String honest = blocks.set(2, block(3, 500, ""));
        writeCheckpoints(directory.resolve("other"));
        blocks.set(2, honest);

        replace(checkpoint(6), directory.resolve("other").resolve(checkpoint(6).getFileName()));
        assertThat(mismatch()).startsWith("6 the blocks do not lead to the state root");
        replace(checkpoint(4), checkpoint(2));
        assertThat(mismatch()).startsWith("4 ").endsWith("holds the state at topoheight 2");
        Files.writeString(directory.resolve("genesis.json"), "{\"network_chain_id\":1,\"accounts\":[]}");
        assertThat(mismatch()).startsWith("2 ").endsWith("is of another chain");
    }

    @Test
    void shouldNotPassAHistoryThatEndsBeforeACheckpoint() throws Exception {
        blocks.subList(5, 7).clear();

        assertThat(mismatch()).startsWith("6 ").endsWith("end at topoheight 5");
    }

    @Test
    void shouldFailWhenARangeHasNoResult() throws Exception {
        List<RangeTask> tasks = tasks();
        List<RangeReport> onlyFirst = List.of(tasks.getFirst().run(new LocalFiles(), 1));
        assertThatThrownBy(() -> new JoinedRanges(tasks, onlyFirst, _ -> {})).hasMessageContaining("only 1 of 4");

        Files.writeString(checkpoint(6), "damaged");
        assertThatThrownBy(this::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(checkpoint(6).toString());
    }

    @Test
    void shouldSayHowToGetSpark() {
        assertThat(Cli.run("cluster", directory, "--checkpoints", directory)
                        .expect(2)
                        .err())
                .contains("Spark is not in this build");
    }

    private String mismatch() throws Exception {
        JsonNode result = run();
        assertThat(result.get("outcome").asText()).isEqualTo("mismatch");
        return result.at("/mismatch/topoheight") + " "
                + result.at("/mismatch/reason").asText();
    }

    private JsonNode run() throws Exception {
        List<RangeTask> tasks = tasks();
        List<RangeReport> reports = new ArrayList<>();
        for (RangeTask task : tasks) {
            reports.add(task.run(new LocalFiles(), 1));
        }
        JoinedRanges joined = new JoinedRanges(tasks, reports, _ -> {});
        JsonNode result = Vectors.parse(joined.toJson(1).toString());
        assertThat(joined.isComplete()).isEqualTo(result.get("outcome").asText().equals("complete"));
        return result;
    }

    private List<RangeTask> tasks() throws IOException {
        Files.write(directory.resolve("blocks.jsonl"), blocks);
        String checkpoints = directory.resolve("cp").toString();
        return new RangePlan(directory.toString(), checkpoints, checkpoints, BlockMode.ATOMIC, ChainRules.DEFAULT)
                .tasks(new LocalFiles(), _ -> {});
    }

    private JsonNode writeCheckpoints(Path into) throws IOException {
        Files.write(directory.resolve("blocks.jsonl"), blocks);
        return Cli.run("replay", directory, "--checkpoint-every", 2, "--checkpoint-dir", into, "--json")
                .expect(0)
                .json();
    }

    private Path checkpoint(int topoheight) {
        return directory.resolve("cp/checkpoint-%012d.tosc".formatted(topoheight));
    }

    private static void replace(Path file, Path with) throws IOException {
        Files.copy(with, file, StandardCopyOption.REPLACE_EXISTING);
    }

    private static String block(int topoheight, int reward, String transactions) {
        return "{\"topoheight\":%d,\"timestamp\":0,\"txs\":[%s],\"miner\":\"%s\",\"reward\":%d}"
                .formatted(topoheight, transactions, MINER, reward);
    }

    private static final class LocalFiles implements SharedFiles {
        @Override
        public String absolute(String name) {
            return name;
        }

        @Override
        public List<String> list(String directory) {
            return List.of(Path.of(directory).toFile().list());
        }

        @Override
        public Source source(String name) {
            return Source.of(Path.of(name));
        }

        @Override
        public void write(String name, byte[] content) throws IOException {
            Files.write(Path.of(name), content);
        }
    }
}
