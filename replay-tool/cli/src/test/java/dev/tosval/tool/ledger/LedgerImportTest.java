package dev.tosval.tool.ledger;

import static dev.tosval.tool.ledger.VerifyCommandTest.EXAMPLE;
import static dev.tosval.tool.ledger.VerifyCommandTest.members;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.fixture.Vectors;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class LedgerImportTest {
    @TempDir
    Path directory;

    @Test
    void shouldWriteAHistoryThatReplaysToTheNodesState() throws IOException {
        for (String name : List.of("agrees", "pruned")) {
            Path history = directory.resolve(name);
            Path dump = directory.resolve(name + ".json");
            Cli.run("import", "--ledger", new LedgerDump(name).writeIn(directory), "--out", history)
                    .expect(0);

            Cli.run("replay", history, "--rules", "node", "--dump-state", dump).expect(0);

            JsonNode ours = Vectors.parse(Files.readString(dump));
            JsonNode theirs = Vectors.parse(Vectors.text(LedgerDump.DIRECTORY.resolve(name + ".final.json.gz")));
            for (String part :
                    List.of("accounts", "agent_accounts", "energy_resources", "multisig_configs", "tns_names")) {
                assertThat(ours.get(part)).as("%s of %s", part, name).isEqualTo(theirs.get(part));
            }
            assertThat(ours.at("/global_state/total_burned")).isEqualTo(theirs.at("/global_state/total_burned"));
        }
    }

    @Test
    void shouldKeepFailedTransactionsAndSayThatTheLedgerDiffers() {
        Path history = directory.resolve("history");

        Cli run = Cli.run("import", "--ledger", new LedgerDump("differs").writeIn(directory), "--out", history);

        assertThat(run.expect(0).err()).contains("differs from a replay of these blocks, first at topoheight 144");
        JsonNode replay = Cli.run("replay", history, "--rules", "node", "--json")
                .expect(0)
                .json();
        assertThat(members(replay, "topoheight", "accepted", "rejected")).isEqualTo("180 14 3");
    }

    @Test
    void shouldGoOnWhereAnEarlierImportEndedAndOverwriteNothing() throws IOException {
        Path whole = directory.resolve("whole");
        Path parts = directory.resolve("parts");
        Cli.run("import", "--ledger", EXAMPLE, "--out", whole).expect(0);
        Cli.run("import", "--ledger", EXAMPLE, "--out", parts, "--to", 20).expect(0);

        JsonNode rest = Cli.run("import", "--ledger", EXAMPLE, "--out", parts, "--json")
                .expect(0)
                .json();

        assertThat(members(rest, "blocks", "topoheight", "complete")).isEqualTo("40 60 true");
        assertThat(parts.resolve("blocks.jsonl")).hasSameBinaryContentAs(whole.resolve("blocks.jsonl"));
        Path other = new LedgerDump("differs").writeIn(directory);
        assertThat(Cli.run("import", "--ledger", other, "--out", parts)
                        .expect(2)
                        .err())
                .contains("another --out");
        assertThat(parts.resolve("blocks.jsonl")).hasSameBinaryContentAs(whole.resolve("blocks.jsonl"));
        assertThat(Cli.run("import", "--ledger", other, "--out", other.resolve("out"))
                        .expect(2)
                        .err())
                .contains("inside the ledger");
        Files.delete(parts.resolve("blocks.jsonl"));
        assertThat(Cli.run("import", "--ledger", other, "--out", parts)
                        .expect(2)
                        .err())
                .contains("not this ledger's starting state");
    }
}
