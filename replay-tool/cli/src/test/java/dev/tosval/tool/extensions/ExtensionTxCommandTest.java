package dev.tosval.tool.extensions;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.EscrowQueries;
import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.escrow.state.EscrowState;
import dev.tosval.core.state.StateView;
import dev.tosval.core.trust.AgentId;
import dev.tosval.core.trust.TrustPayloads;
import dev.tosval.core.trust.TrustQueries;
import dev.tosval.core.trust.state.Identity;
import dev.tosval.tool.Cli;
import dev.tosval.tool.Replayed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtensionTxCommandTest {
    private static final String HASH = "11".repeat(32);

    @TempDir
    Path directory;

    private final Map<String, String> words = new HashMap<>(Map.of("HASH", HASH));
    private final Map<String, Integer> nonces = new HashMap<>();

    @BeforeEach
    void createAccounts() throws IOException {
        StringJoiner accounts = new StringJoiner(",");
        for (String name : List.of("ALICE", "BOB", "CAROL")) {
            words.put(name, directory.resolve(name + ".key").toString());
            JsonNode key =
                    Cli.run("key", "new", words.get(name), "--json").expect(0).json();
            accounts.add("{\"address\":" + key.get("public_key") + ",\"balance\":10000000000}");
        }
        Files.writeString(
                directory.resolve("genesis.json"), "{\"network_chain_id\":3,\"accounts\":[" + accounts + "]}");
    }

    @Test
    void shouldBuildEveryEscrowTransaction() {
        JsonNode create = send(
                "ALICE",
                "escrow create --task t --to BOB --amount 2TOS --timeout 99 --window 9 --deposit-bps 100 "
                        + "--arbiter CAROL --arbiter HASH --threshold 2 --arbiter-fee 7 --allow-appeal --metadata hi");
        words.put("ID", create.get("hash").asText());
        send("CAROL", "escrow deposit --escrow ID --amount 1TOS");
        send("BOB", "escrow refund --escrow ID --amount 5 --reason discount");
        send("BOB", "escrow release --escrow ID --amount 1TOS --proof HASH");
        JsonNode challenge =
                send("ALICE", "escrow challenge --escrow ID --amount 0.01TOS --reason late --evidence HASH");

        Escrow escrow = new EscrowQueries(replay())
                .escrow(Bytes32.fromHex(words.get("ID")))
                .orElseThrow();
        assertThat(escrow)
                .extracting(Escrow::state, Escrow::amount)
                .containsExactly(EscrowState.CHALLENGED, 300_999_995L);
        assertThat(create.toString())
                .contains(
                        "CreateEscrow",
                        "\"mode\":\"committee\"",
                        "\"threshold\":2,\"fee_amount\":7,\"allow_appeal\":true",
                        "\"metadata\":\"6869\"");
        assertThat(challenge.toString()).contains("\"reason\":\"late\",\"evidence_hash\":\"" + HASH);
    }

    @Test
    void shouldBuildEveryTrustTransaction() {
        words.put("ID", AgentId.of(3, 1).toString());
        send("ALICE", "trust register --uri a --metadata name=A");
        send("ALICE", "trust set-uri --agent ID --uri b");
        send("ALICE", "trust set-metadata --agent 1 --name name --value B");
        send("ALICE", "trust set-operator --agent 1 --operator BOB");
        send("BOB", "trust link --agent 1");
        words.put(
                "LEAVE",
                tx("trust authorize --key BOB --agent ID --client CAROL --expiry 99 --index-limit 2 --mandate 2")
                        .expect(0)
                        .out()
                        .strip());
        send("CAROL", "trust feedback --agent 1 --score 90 --tag1 fast --tag2 HASH --authorization LEAVE");
        send("CAROL", "trust feedback --agent 1 --score 10 --uri c --authorization LEAVE");
        send("CAROL", "trust revoke-feedback --agent 1 --index 2");
        send("BOB", "trust respond --agent 1 --client CAROL --index 1 --hash HASH");
        JsonNode request = send("BOB", "trust request-validation --agent 1 --validator CAROL --uri d");
        words.put("REQUEST", request.findValue("request_hash").asText());
        send("CAROL", "trust answer-validation --agent 1 --request REQUEST --score 70 --tag ok");
        send("ALICE", "trust link --agent 1 --remove");
        send("ALICE", "trust set-operator --agent 1 --operator BOB --remove");
        send("ALICE", "trust transfer --agent 1 --to HASH");

        TrustQueries trust = new TrustQueries(replay());
        assertThat(trust.identity(1).orElseThrow())
                .extracting(Identity::owner, Identity::uri, Identity::metadata)
                .containsExactly(Bytes32.fromHex(HASH), "b", Map.of("name", "42"));
        assertThat(trust.reputation(1, Set.of(), TrustPayloads.tag("fast"), Bytes32.fromHex(HASH))
                        .score())
                .isEqualTo(90);
        assertThat(trust.validationSummary(1, Set.of(), TrustPayloads.tag("ok")).score())
                .isEqualTo(70);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            escrow create --task t --to BOB --amount 1 --timeout 99 --window 9 | give --arbiter
            trust set-uri --agent eip155:1:0x1111111111111111111111111111111111111111:1 --uri a | is not an agent of this chain
            trust set-uri --agent 18446744073709551616 --uri a               | is not an agent of this chain
            trust set-metadata --agent 1 --name é --value a                  | visible ASCII
            trust feedback --agent 1 --score 101 --authorization 00          | --score must be 0 to 100
            trust feedback --agent 1 --score 1 --authorization 00            | not a feedback authorization
            trust feedback --agent 1 --score 1 --authorization xyz           | --authorization takes the hex
            """)
    void shouldSayWhatIsWrongWithBadOptions(String line, String message) {
        assertThat(tx(line + " --key ALICE --nonce 0").expect(2).err()).contains(message);
    }

    private JsonNode send(String signer, String line) {
        words.put("BLOCKS", directory.resolve("blocks.jsonl").toString());
        int nonce = nonces.merge(signer, 1, Integer::sum) - 1;
        return tx(line + " --json --append BLOCKS --key " + signer + " --nonce " + nonce)
                .expect(0)
                .json();
    }

    private Cli tx(String line) {
        return Cli.run(Arrays.stream(("tx " + line).split(" "))
                .map(word -> words.getOrDefault(word, word))
                .toArray());
    }

    private StateView replay() {
        Replayed replayed = Replayed.of(directory, RandomHistory.BOTH);
        assertThat(replayed.results()).allMatch(TransactionResult::isAccepted);
        return replayed.state();
    }
}
