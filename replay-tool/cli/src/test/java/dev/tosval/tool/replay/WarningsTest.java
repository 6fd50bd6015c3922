package dev.tosval.tool.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.fixture.Vectors;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run that checked less than its user thinks says so, and one that did not is silent. */
class WarningsTest {
    @TempDir
    private Path directory;

    @Test
    void shouldCountGapsAndWarnOfOneBetweenFiles() throws IOException {
        Path first = emptyBlocks("first.jsonl", 1, 2);
        Path second = emptyBlocks("second.jsonl", 5, 6, 10);

        Cli both = replay(first, second).expect(0);

        assertThat(both.json().get("gaps").asInt()).isEqualTo(2);
        assertThat(both.json().get("missing_topoheights").asInt()).isEqualTo(5);
        assertThat(both.err()).hasLineCount(1).contains("a gap before " + second, "topoheight 5", "ends at 2");
        assertThat(replay(second).err()).contains("a gap before " + second);
        assertThat(replay(first, emptyBlocks("next.jsonl", 3, 7)).err()).isEmpty();
        assertThat(Cli.run("replay", "--genesis", Vectors.GENESIS, first, second)
                        .out())
                .contains("2 gaps, with no block at 5 topoheights");
    }

    @Test
    void shouldWarnWhenTheHistoryEndsBeforeTheTopoheightAskedFor() throws IOException {
        Path blocks = emptyBlocks("blocks.jsonl", 1, 2, 4);

        assertThat(replay(blocks, "--to", 6).expect(0).err()).contains("ends at topoheight 4, before --to 6");
        assertThat(replay(blocks, "--to", 4).err()).isEmpty();
        assertThat(replay(blocks, "--to", 3).err()).isEmpty();
        assertThat(Chains.replayTo(5, "--from", Chains.CHECKPOINT).expect(0).err())
                .contains("at topoheight 20, past --to 5");
        assertThat(replay(blocks, emptyBlocks("empty.jsonl")).expect(0).err()).contains("empty.jsonl has no blocks");
    }

    @Test
    void shouldNameABlockFileThatAnotherHides() throws IOException {
        Files.copy(Vectors.GENESIS, directory.resolve("genesis.json.gz"));
        Path binary = directory.resolve("blocks.tosb");
        Cli.run("convert", emptyBlocks("blocks.jsonl", 1), binary).expect(0);
        Files.setLastModifiedTime(binary, FileTime.fromMillis(1000));

        assertThat(Chains.run(List.of(directory)).expect(0).err())
                .contains("reading " + binary, "not blocks.jsonl, which is newer");
    }

    @Test
    void shouldNameTheExtensionThatRejectedTransactionsNeed() {
        Path escrow = Path.of("../../examples/task-escrow");

        assertThat(Chains.run(List.of(escrow)).expect(0).err()).contains("give --extensions escrow,trust");
        assertThat(Chains.run(List.of(escrow), "--extensions=trust").err()).contains("give --extensions escrow,trust");
        assertThat(Chains.run(List.of(escrow), "--extensions=escrow,trust").err())
                .isEmpty();
        assertThat(Chains.replayTo(100).err())
                .as("a history with unknown types, and none of an extension")
                .doesNotContain("--extensions");
    }

    @Test
    void shouldWarnOnceOfAnUnknownMemberAndOfTextThatIsNotHex() {
        String line = "{\"topoheight\":%d,\"txs\":[\"zz\"],\"Miner\":null,\"dev_reward\":5}";

        Cli run = Chains.replayBlocks(List.of(line.formatted(1), line.formatted(2)))
                .expect(0);

        assertThat(run.err().lines())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("line 1: txs[0] is not hex"),
                        warning -> assertThat(warning).contains("\"Miner\" is unknown", "is \"miner\""),
                        warning -> assertThat(warning).contains("\"dev_reward\" is unknown", "reward\""));
    }

    @Test
    void shouldTakeANullTopoheightInARecordForBadInput() throws IOException {
        Path record = Files.writeString(
                directory.resolve("record"), "{\"topoheight\":null,\"commitment\":\"" + "ab".repeat(32) + "\"}");

        assertThat(Chains.replayTo(1, "--expect", record).expect(2).err()).contains("line 1: not a line of a record");
    }

    @Test
    void shouldPassOverAnUnfinishedLineOnlyWhileANetworkAddsToTheFile() throws IOException {
        Path blocks = emptyBlocks("blocks.jsonl", 1, 2);
        Files.writeString(blocks, "{\"topoheight\":3,\"txs\":[\"" + "ab".repeat(100_000), StandardOpenOption.APPEND);
        replay(blocks).expect(2);
        Files.writeString(directory.resolve("devnet.json"), "{\"rules\":\"node\",\"extensions\":[\"trust\"]}");

        JsonNode result = replay(blocks).expect(0).json();

        assertThat(result.get("topoheight").asInt()).isEqualTo(2);
        assertThat(result.get("rules").asText() + result.get("extensions")).isEqualTo("node[\"trust\"]");
    }

    private Path emptyBlocks(String name, int... topoheights) throws IOException {
        return Files.write(
                directory.resolve(name),
                IntStream.of(topoheights)
                        .mapToObj("{\"topoheight\":%d,\"txs\":[]}"::formatted)
                        .toList());
    }

    private static Cli replay(Object... blocksAndOptions) {
        return Chains.run(List.of("--genesis", Vectors.GENESIS), blocksAndOptions);
    }
}
