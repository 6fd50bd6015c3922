package dev.tosval.tool.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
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

class ReplayCommandTest {
    @TempDir
    private Path directory;

    @ParameterizedTest
    @CsvSource({"1, heap", "7, offheap"})
    void shouldGiveTheChainsVerdictsAndFinalState(int threads, String store) throws IOException {
        Path verdicts = directory.resolve("new/verdicts.jsonl");
        Path dump = directory.resolve("final.json");

        JsonNode result = Chains.replayTo(
                        999, "--threads", threads, "--store", store, "--verdicts", verdicts, "--dump-state", dump)
                .expect(0)
                .json();

        assertThat(Vectors.parseLines(Files.readString(verdicts))).isEqualTo(Chains.verdictsTo(999));
        assertThat(Vectors.parse(Files.readString(dump))).isEqualTo(Vectors.parse(Vectors.text(Vectors.FINAL_STATE)));
        assertThat(Stream.of("blocks", "transactions", "accepted", "rejected", "topoheight")
                        .map(name -> result.get(name).asInt()))
                .containsExactly(341, 3000, 1706, 1294, 341);
        assertThat(result.at("/by_role/session").asInt()).isEqualTo(415);
        assertThat(result.at("/by_verdict/AgentAccountFrozen").asInt()).isEqualTo(48);
        assertThat(result.get("kernel").asText()).isEqualTo("scalar");
        assertThat(result.get("seconds").asDouble())
                .isPositive()
                .isLessThan(result.get("total_seconds").asDouble());
    }

    @Test
    void shouldReportAnInvalidBlockAndKeepThePrefix() throws IOException {
        JsonNode expected = Chains.verdictsTo(999).stream()
                .filter(line -> line.get("code").asInt() != 0)
                .findFirst()
                .orElseThrow();
        long topoheight = expected.get("topoheight").asLong();
        Path verdicts = directory.resolve("verdicts.jsonl");

        Cli run = Cli.run("replay", Vectors.CHAIN, "--kernel", "scalar", "--verdicts", verdicts, "--json")
                .expect(1);

        JsonNode report = run.json().get("invalid_block");
        expected.properties()
                .forEach(member -> assertThat(report.get(member.getKey())).isEqualTo(member.getValue()));
        assertThat(run.err())
                .contains(report.get("reason").asText(), report.get("hash").asText());
        assertThat(run.json().get("state_root").asText()).isEqualTo(Chains.rootOf(Chains.replayTo(topoheight - 1)));
        assertThat(Vectors.parseLines(Files.readString(verdicts)))
                .hasSize(Chains.verdictsTo(topoheight - 1).size() + 1)
                .endsWith(expected);
    }

    @Test
    void shouldGiveVerificationsPerTransactionOnlyWhenTheyAreKnown() {
        String member = "verifications_per_transaction";
        Cli halted =
                Cli.run("replay", Vectors.CHAIN, "--kernel", "scalar", "--json").expect(1);

        assertThat(Chains.replayTo(2).expect(0).json().get(member).asDouble()).isGreaterThan(0.5);
        assertThat(Chains.replayTo(0).expect(0).json().get(member).isNull()).isTrue();
        assertThat(halted.json().get(member).isNull()).isTrue();
        assertThat(Cli.run("replay", Vectors.CHAIN, "--kernel", "scalar")
                        .expect(1)
                        .out())
                .contains("scalar kernel")
                .doesNotContain("verifications");
    }

    @Test
    void shouldKeepTheBlocksBeforeBadInput() throws IOException {
        List<String> blocks = Chains.blocks(1, 5);
        blocks.add("{\"topoheight\":6,\"txs\":[");
        Path store = directory.resolve("store");
        Path verdicts = directory.resolve("verdicts.jsonl");

        Cli run = Chains.replayBlocks(blocks, "--state", store, "--verdicts", verdicts)
                .expect(2);

        assertThat(run.err()).contains("standard input: line 6", "applied and kept, up to topoheight 5");
        assertThat(Vectors.parseLines(Files.readString(verdicts))).isEqualTo(Chains.verdictsTo(5));
        assertThat(Chains.replayTo(6, "--state", store)
                        .expect(0)
                        .json()
                        .get("blocks")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void shouldNotReadPastTheLastBlockAskedFor() {
        List<String> blocks = Chains.blocks(1, 2);
        blocks.add("not a block");

        assertThat(Chains.replayBlocks(blocks, "--to", 2)
                        .expect(0)
                        .json()
                        .get("topoheight")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void shouldRefuseAMinerWhoseCreditOverflows() {
        String block =
                "{\"topoheight\":%d,\"txs\":[],\"miner\":\"" + "ab".repeat(32) + "\",\"reward\":18446744073709551615}";

        Cli run = Chains.replayBlocks(List.of(block.formatted(1), block.formatted(2)))
                .expect(2);

        assertThat(run.err()).contains("block 2", "overflow");
    }

    @Test
    void shouldSayWhatIsMissingOrIsNoStore() throws IOException {
        Path file = Files.createFile(directory.resolve("file"));

        assertThat(Cli.run("replay", "--genesis", Vectors.GENESIS).expect(2).err())
                .contains("BLOCKS");
        assertThat(Chains.replayTo(1, "--state", file).expect(2).err()).startsWith("tosval: " + file + ": is a file");
        assertThat(Chains.replayTo(1, "--state", directory).expect(2).err())
                .startsWith("tosval: " + directory + ": is not a store");
    }

    @Test
    void shouldLeaveStandardOutputToAFileNamedDash() {
        Cli run = Cli.run(
                "replay", Vectors.CHAIN, "--to", 2, "--mode", "filter", "--kernel", "scalar", "--verdicts", "-");

        assertThat(Vectors.parseLines(run.expect(0).out())).isEqualTo(Chains.verdictsTo(2));
        assertThat(run.err()).contains("Replayed 2 blocks and 21 transactions").doesNotContain("\033");
    }

    @ParameterizedTest
    @CsvSource({
        "--threads 0, 1 to 256",
        "--wait busy, spin-then-sleep",
        "--checkpoint-every 0, from 1",
        "--verdicts X --record X, two outputs",
        "--state X --store heap, leave out",
        "--state X --undo-depth -1, from 0",
        "--expect X, no such file",
        "--verdicts ../src/test/resources/vectors/chain/blocks.jsonl.gz, an input too",
    })
    void shouldRefuseSenselessOptionsBeforeWritingAnything(String options, String cause) {
        Object[] words = options.replace("X", directory.resolve("x").toString()).split(" ", -1);

        assertThat(Chains.replayTo(1, words).expect(2).err()).contains(cause);
        assertThat(directory).isEmptyDirectory();
    }
}
