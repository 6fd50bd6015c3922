package dev.tosval.tool.explain;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.records.transaction.Check;
import dev.tosval.history.internal.records.transaction.Explainer;
import dev.tosval.history.internal.records.transaction.Explanation;
import dev.tosval.history.internal.records.transaction.Stateless;
import dev.tosval.tool.Cli;
import dev.tosval.tool.replay.Chains;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainTest {
    @Test
    void shouldAgreeWithTheChainsVerdictsWithAndWithoutAState() {
        HistoryFiles history = HistoryFiles.in(Vectors.CHAIN);
        MemoryStore store = new MemoryStore(0);
        history.loadGenesis(store, Set.of(), System.in);
        SequentialValidator validator = new SequentialValidator(store);
        Iterator<JsonNode> verdicts = Chains.verdictsTo(100).iterator();
        try (BlockReader reader = history.openBlocks(System.in)) {
            for (Block block = new Block(0); reader.next(block) && block.topoheight() <= 100; ) {
                Explainer explainer = new Explainer(store, block.topoheight());
                for (int index = 0; index < block.size(); index++) {
                    byte[] tx = block.transaction(index);
                    Explanation explanation = explainer.explain(tx);
                    requireVerdict(explanation, verdicts.next());
                    requireNoContradiction(Stateless.explain(tx, Set.of()), explanation);
                }
                validator.apply(block, BlockMode.FILTER);
            }
        }
        assertThat(verdicts).isExhausted();
    }

    private static void requireVerdict(Explanation explanation, JsonNode verdict) {
        JsonNode json = Vectors.parse(explanation.toJson().toString());
        verdict.properties().stream()
                .filter(member -> !member.getKey().equals("index"))
                .forEach(member ->
                        assertThat(json.get(member.getKey())).as("%s", verdict).isEqualTo(member.getValue()));
        boolean accepted = verdict.get("code").asInt() == 0;
        assertThat(explanation.checks())
                .filteredOn(check -> check.result() == Check.Result.FAILED)
                .hasSize(accepted ? 0 : 1);
        assertThat(json.get("changes").findValuesAsText("field").contains("nonce"))
                .isEqualTo(accepted);
        assertThat(explanation.lines().getLast())
                .contains(verdict.get("verdict").asText());
    }

    /** What is said without a state must hold against any. */
    private static void requireNoContradiction(Explanation stateless, Explanation judged) {
        for (int i = 0; i < judged.checks().size(); i++) {
            Check.Result said = stateless.checks().get(i).result();
            Check.Result found = judged.checks().get(i).result();
            if (found != Check.Result.NOT_REACHED && said != Check.Result.NEEDS_STATE) {
                assertThat(said).as("%s", judged.lines()).isEqualTo(found);
            }
        }
    }

    @Test
    void shouldShowOnlyItsOwnChangesForATransactionInABlock() {
        JsonNode verdict = Chains.verdictsTo(999).stream()
                .filter(line -> line.path("signer").asText().equals("session")
                        && line.get("index").asInt() > 2)
                .findFirst()
                .orElseThrow();

        JsonNode json = Cli.run(
                        "explain",
                        Vectors.CHAIN,
                        "--topoheight",
                        verdict.get("topoheight"),
                        "--index",
                        verdict.get("index"),
                        "--kernel",
                        "scalar",
                        "--json")
                .expect(0)
                .json();

        verdict.properties()
                .forEach(member -> assertThat(json.get(member.getKey())).isEqualTo(member.getValue()));
        assertThat(outcomeOf(json, "session_scope")).isEqualTo("passed");
        assertThat(outcomeOf(json, "contracts_enabled")).isEqualTo("not_applicable");
        List<JsonNode> nonces = json.get("changes")
                .valueStream()
                .filter(change -> change.get("field").asText().equals("nonce")
                        && !change.get("before").isNull())
                .toList();
        assertThat(nonces).hasSize(1);
        assertThat(nonces.getFirst().get("before")).isEqualTo(json.at("/transaction/nonce"));
    }

    @Test
    void shouldUseAStoreOnlyIfItStandsJustBeforeTheBlockAndNeverChangeIt(@TempDir Path store) {
        Chains.replayTo(2, "--state", store).expect(0);

        Cli next = Cli.run("explain", Vectors.CHAIN, "--state", store, "--topoheight", 3, "--kernel", "scalar")
                .expect(0);
        Cli later = Cli.run("explain", Vectors.CHAIN, "--state", store, "--topoheight", 4, "--kernel", "scalar")
                .expect(0);

        assertThat(next.err()).isEmpty();
        assertThat(next.out()).contains(Chains.verdictsTo(3).get(21).get("hash").asText());
        assertThat(later.err()).contains("the store is at topoheight 2");
        assertThat(Cli.run("explain", firstOf(3), "--state", store).expect(0).out())
                .isEqualTo(next.out());
    }

    @Test
    void shouldFindATransactionByItsHashOrTheStartOfIt() {
        JsonNode verdict = Chains.verdictsTo(3).get(22);
        String hash = verdict.get("hash").asText();

        JsonNode json =
                Cli.run("explain", Vectors.CHAIN, hash, "--json").expect(0).json();

        verdict.properties()
                .forEach(member -> assertThat(json.get(member.getKey())).isEqualTo(member.getValue()));
        assertThat(Cli.run("explain", hash.substring(0, 9), Vectors.CHAIN, "--json")
                        .json())
                .isEqualTo(json);
        assertThat(Cli.run("explain", Vectors.CHAIN, "--hash", hash, "--topoheight", 2)
                        .expect(2)
                        .err())
                .contains("block 2 has no transaction with the hash");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "failed-key-still-signs",
                "failed-transfer-loses-amount",
                "pool-pays-but-source-cannot",
                "sender-judged-at-reference"
            })
    void shouldAgreeWithTheNodeAndShowItsFigures(String name) {
        Path history = Vectors.CHAIN.resolveSibling("node").resolve(name);
        for (JsonNode verdict : Vectors.parseLines(Vectors.text(history.resolve("verdicts.jsonl.gz")))) {
            JsonNode json = Cli.run(
                            "explain",
                            history,
                            "--rules=node",
                            "--topoheight",
                            verdict.get("topoheight"),
                            "--index",
                            verdict.get("index"),
                            "--json")
                    .expect(0)
                    .json();

            assertThat(json.get("verdict")).isEqualTo(verdict.get("verdict"));
            assertThat(json.has("losses"))
                    .isEqualTo(verdict.path("stage").asText().equals("execute"));
            if (!verdict.has("stage")) {
                assertThat(json.get("figures").findValuesAsText("pass")).contains("execution");
            }
        }
    }

    @Test
    void shouldGiveNoVerdictThatNeedsAState() {
        byte[] input = ("0x" + firstOf(1) + "\n").getBytes(StandardCharsets.UTF_8);

        JsonNode json =
                Cli.runWithInput(input, "explain", "-", "--json").expect(0).json();

        assertThat(json.get("verdict").isNull()).isTrue();
        assertThat(outcomeOf(json, "nonce")).isEqualTo("needs_state");
        assertThat(Cli.run("explain", firstOf(1) + "00").expect(0).out()).contains("Verdict: InvalidFormat");
    }

    @ParameterizedTest
    @CsvSource({
        "abc, neither an even number",
        "CHAIN, --topoheight",
        "CHAIN --topoheight 7 --kernel scalar, has no transaction 0",
        "00 --state CHAIN, is not a store",
        "00 --state ../src/test/resources/checkpoint-v1.tosc --topoheight 20, above the state's",
    })
    void shouldSayWhatIsWrongWithItsArguments(String arguments, String cause) {
        Object[] words = ("explain " + arguments.replace("CHAIN", Vectors.CHAIN.toString())).split(" ", -1);

        assertThat(Cli.run(words).expect(2).err()).contains(cause);
    }

    private static String firstOf(int topoheight) {
        return Vectors.parse(Chains.blocks(topoheight, topoheight).getFirst())
                .at("/txs/0")
                .asText();
    }

    private static String outcomeOf(JsonNode explanation, String check) {
        return explanation
                .get("checks")
                .valueStream()
                .filter(candidate -> candidate.get("check").asText().equals(check))
                .findFirst()
                .orElseThrow()
                .get("outcome")
                .asText();
    }
}
