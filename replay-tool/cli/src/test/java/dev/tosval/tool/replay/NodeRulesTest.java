package dev.tosval.tool.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.fixture.Vectors;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The node rules through the command line: what its files say, and that they refuse the other rules. */
class NodeRulesTest {
    private static final Path HISTORIES = Path.of("../src/test/resources/vectors/node");
    private static final Path MIXED = HISTORIES.resolve("mixed");

    @TempDir
    private Path directory;

    @Test
    void shouldNameTheStageOfEachRejection() throws IOException {
        Path verdicts = directory.resolve("verdicts.jsonl");

        JsonNode result =
                underNodeRules(MIXED, "--verdicts", verdicts).expect(0).json();

        List<JsonNode> expected = Vectors.parseLines(Vectors.text(MIXED.resolve("verdicts.jsonl.gz")));
        assertThat(Vectors.parseLines(Files.readString(verdicts))).isEqualTo(expected);
        assertThat(result.get("failed_in_execution").asLong())
                .isPositive()
                .isEqualTo(expected.stream()
                        .filter(line -> line.path("stage").asText().equals("execute"))
                        .count());
    }

    @Test
    void shouldReportANodeFaultAsAnInvalidBlockAndReproduceIt() {
        Path verdicts = directory.resolve("verdicts.jsonl");
        Path repro = directory.resolve("repro");

        Cli run = underNodeRules(HISTORIES.resolve("fault-pool-overdrawn"), "--verdicts", verdicts, "--repro", repro)
                .expect(1);

        JsonNode report = run.json().get("invalid_block");
        assertThat(report.get("fault").asText()).isEqualTo("NodeFault");
        assertThat(run.err()).contains(report.get("reason").asText(), "--rules node --mode filter");
        assertThat(verdicts).isEmptyFile();
        assertThat(underNodeRules(repro).expect(1).json().at("/invalid_block/reason"))
                .isEqualTo(report.get("reason"));
    }

    @Test
    void shouldResumeAndRefuseTheOtherRulesInAStoreACheckpointAndARecord() {
        Path store = directory.resolve("store");
        Path record = directory.resolve("record");
        Path checkpoint = store.resolve("checkpoints/checkpoint-000000000105.tosc");
        underNodeRules(MIXED, "--to=107", "--state", store, "--record", record, "--checkpoint-every=5")
                .expect(0);

        String resumed = Chains.rootOf(underNodeRules(MIXED, "--to=112", "--state", store, "--record", record));

        assertThat(Chains.rootOf(underNodeRules(MIXED, "--to=112", "--from", checkpoint, "--expect", record)))
                .isEqualTo(resumed);
        Map.of("--state", store, "--from", checkpoint, "--expect", record)
                .forEach((option, file) -> assertThat(Chains.run(List.of(MIXED), option, file)
                                .expect(2)
                                .err())
                        .contains(file.toString(), "give --rules node"));
        assertThat(underNodeRules(Vectors.CHAIN, "--from", Chains.CHECKPOINT)
                        .expect(2)
                        .err())
                .contains("give --rules sound");
    }

    private static Cli underNodeRules(Path history, Object... options) {
        return Chains.run(List.of(history, "--rules=node"), options);
    }
}
