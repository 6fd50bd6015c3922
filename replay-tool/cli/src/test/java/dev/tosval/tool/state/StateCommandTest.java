package dev.tosval.tool.state;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.KeyDirectory;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.RecordKey;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.records.inspect.Invariants;
import dev.tosval.history.internal.records.inspect.RecordChange;
import dev.tosval.history.internal.state.StateReader;
import dev.tosval.history.result.ChainPoint;
import dev.tosval.tool.Cli;
import dev.tosval.tool.replay.Chains;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateCommandTest {
    private final JsonNode finalState = Vectors.parse(Vectors.text(Vectors.FINAL_STATE));

    @TempDir
    private Path directory;

    @Test
    void shouldShowAnAgentAsItsStateFileDoes() {
        JsonNode agent = agentWithKeys(finalState);
        String address = agent.get("address").asText();
        String bech32 = Address.of(Bytes32.fromHex(address), 3).toString();

        JsonNode shown = Cli.run("state", "show", bech32, "--state", Vectors.FINAL_STATE, "--json")
                .expect(0)
                .json();

        JsonNode account = finalState
                .get("accounts")
                .valueStream()
                .filter(candidate -> candidate.get("address").asText().equals(address))
                .findFirst()
                .orElseThrow();
        account.properties()
                .forEach(member -> assertThat(shown.get(member.getKey())).isEqualTo(member.getValue()));
        assertThat(shown.at("/agent/controller")).isEqualTo(agent.get("controller"));
        assertThat(shown.at("/agent/session_keys").findValues("public_key")).isEqualTo(agent.findValues("public_key"));
        assertThat(Cli.run("state", "show", address, Vectors.FINAL_STATE)
                        .expect(0)
                        .out())
                .contains(bech32);
        assertThat(Cli.run("state", "show", "77".repeat(32), Vectors.FINAL_STATE)
                        .expect(1)
                        .out())
                .contains("exists: false");
    }

    @Test
    void shouldExportTheSameStateThroughACheckpoint() {
        Path checkpoint = directory.resolve("final.tosc");
        Cli.run("state", "export", Vectors.FINAL_STATE, "--out", checkpoint).expect(0);

        assertThat(Cli.run("state", "export", checkpoint, "--json").expect(0).json())
                .isEqualTo(finalState);
        Cli.run("state", "diff", checkpoint, Vectors.FINAL_STATE).expect(0);
        Cli.run("state", "check", checkpoint).expect(0);
    }

    @Test
    void shouldNameEachFieldThatDiffers() throws IOException {
        JsonNode changed = finalState.deepCopy();
        ObjectNode key = (ObjectNode) agentWithKeys(changed).at("/session_keys/0");
        JsonNode oldExpiry = key.replace("expiry_topoheight", Vectors.parse("18446744073709551614"));
        Path other = Files.writeString(directory.resolve("other.json"), changed.toString());

        JsonNode differences = Cli.run("state", "diff", Vectors.FINAL_STATE, other, "--json")
                .expect(1)
                .json()
                .get("differences");

        assertThat(differences).hasSize(1);
        assertThat(differences.at("/0/key").asText())
                .isEqualTo(agentWithKeys(changed).get("address").asText() + "/" + key.get("key_id"));
        assertThat(differences.at("/0/field").asText()).isEqualTo("expiry_topoheight");
        assertThat(differences.at("/0/before")).isEqualTo(oldExpiry);
        assertThat(differences.at("/0/after")).isEqualTo(key.get("expiry_topoheight"));
        assertThat(Cli.run("state", "diff", Vectors.GENESIS, other, "--limit", 2)
                        .expect(1)
                        .out())
                .contains("block_height: 0 -> 341", "raise --limit to list more than 2");
    }

    @Test
    void shouldShowAnUnknownTableAsHex() {
        RecordKey key = new RecordKey().set(new byte[] {0x7f, 0, 0, 0, 0, 0, 0, 0, 5}, 0, 9);

        assertThat(RecordChange.of(key, new byte[] {1}, new byte[] {2}).lines())
                .containsExactly("table_7f 5", "  bytes: 01 -> 02");
    }

    @Test
    void shouldRollBackExactlyOrNotAtAll() {
        Path store = directory.resolve("store");
        String root = Chains.rootOf(Chains.replayTo(6, "--state", store));

        assertThat(Cli.run("state", "rollback", 7, store).expect(2).err()).contains("can undo 6");
        assertThat(Chains.rootOf(Cli.run("state", "rollback", 4, "--state", store, "--json")))
                .isEqualTo(Chains.rootOf(Chains.replayTo(2)));
        assertThat(Chains.rootOf(Chains.replayTo(6, "--state", store))).isEqualTo(root);
        Cli.run("state", "diff", store, store).expect(0);
    }

    @Test
    void shouldReportADamagedStore() throws IOException {
        Path store = directory.resolve("store");
        String root = Chains.rootOf(Chains.replayTo(3, "--state", store));
        assertThat(Chains.rootOf(Cli.run("state", "check", "--state", store, "--json")))
                .isEqualTo(root);

        flipMiddle(store.resolve("accounts.0.map"));
        assertThat(Cli.run("state", "check", store).expect(1).out()).contains("now repaired");
        flipMiddle(store.resolve("accounts.0.map"));
        flipMiddle(store.resolve("state.journal"));
        assertThat(Cli.run("state", "check", store).expect(1).out()).contains("is damaged");
        Cli.run("state", "export", store).expect(2);
    }

    @Test
    void shouldFindBrokenInvariants() {
        MemoryStore store = new MemoryStore();
        StateReader.load(Input.open(Vectors.FINAL_STATE), store, ChainRules.DEFAULT);
        assertThat(Invariants.check(store, ChainPoint.tipOf(store))).isEmpty();
        Bytes32 agent = Bytes32.fromHex(agentWithKeys(finalState).get("address").asText());
        Ledger ledger = new Ledger(store);
        AccountRecord.setHas(ledger.account(agent), AccountRecord.AGENT_PART, false);
        ledger.sessionKey(agent, KeyDirectory.keyId(ledger.keyDirectory(agent), 0))
                .delete();
        ledger.multisig(Bytes32.fromHex("77".repeat(32))).set(new byte[] {1, 9});
        ledger.overlay().changes().collectShared();
        store.load(ledger.overlay().changes().after());

        assertThat(String.join("\n", Invariants.check(store, ChainPoint.tipOf(store))))
                .contains(agent + " has a parts byte", agent + " disagrees with the session keys")
                .contains("belongs to no account", "is malformed", "not the state root that it started with");
    }

    @ParameterizedTest
    @ValueSource(strings = {"export", "check", "rollback 1", "diff ../src/test/resources/checkpoint-v1.tosc"})
    void shouldNeverCreateAStore(String command) {
        for (Path path : List.of(directory, directory.resolve("missing"))) {
            Cli.run((Object[]) ("state " + command + " --state " + path).split(" ", -1))
                    .expect(2);
        }
        assertThat(directory).isEmptyDirectory();
    }

    private static JsonNode agentWithKeys(JsonNode state) {
        return state.get("agent_accounts")
                .valueStream()
                .filter(agent -> agent.has("session_keys"))
                .findFirst()
                .orElseThrow();
    }

    private static void flipMiddle(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, bytes);
    }
}
