package dev.tosval.server;

import static dev.tosval.server.TestServer.AGENT;
import static dev.tosval.server.TestServer.ALICE;
import static dev.tosval.server.TestServer.ASSET;
import static dev.tosval.server.TestServer.BOB;
import static dev.tosval.server.TestServer.SESSION;
import static dev.tosval.server.TestServer.TOS;
import static dev.tosval.server.TestServer.address;
import static dev.tosval.server.TestServer.draft;
import static dev.tosval.server.TestServer.key;
import static dev.tosval.server.TestServer.payBob;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.FeeType;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.fixture.Client;
import dev.tosval.fixture.Vectors;
import dev.tosval.pipeline.oversight.Policy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From admission to a block, and back. */
class SubmissionTest {
    private static final PrivateKey WATCHED = key("watched");
    private static final String CAP = """
            {"version": 1, "name": "Cap", "account": {"limits": [{"asset": "TOS", "amount": 1000000000, "window": 100}]}}
            """;

    private TestServer server;
    private Client client;

    @BeforeEach
    void start(@TempDir Path directory) throws IOException {
        server = new TestServer(
                directory,
                TestServer.USUAL,
                Optional.of(Files.writeString(directory.resolve("cap.json"), CAP)),
                genesis -> genesis.account(Account.of(WATCHED.publicKey(), 1000 * TOS))
                        .agent(TestServer.agent(WATCHED, Policy.parse(CAP).hash()), List.of()),
                HostHandler.NONE);
        client = server.anyone;
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void shouldTellNoncesThatClashWithTheMempoolApart() {
        byte[] first = payBob(ALICE, 0, 1).sign(ALICE);
        assertThat(refusal(payBob(ALICE, 1, 1).sign(ALICE))).startsWith("300 ");
        submit(Arrays.copyOf(first, first.length + 3));
        assertThat(refusal(first)).startsWith("228 ");
        assertThat(refusal(payBob(ALICE, 0, 2).sign(ALICE))).startsWith("220 ");
        assertThat(refusal(payBob(ALICE, 2, 1).sign(ALICE))).startsWith("279 ");
        assertThat(refusal(payBob(ALICE, 1, 1).sign(BOB))).startsWith("254 ");
        assertThat(client.result("get_nonce", address(ALICE)).get("nonce").asLong())
                .isZero();

        server.apply(101, first);
        assertThat(refusal(first)).startsWith("289 ");
        assertThat(refusal(payBob(ALICE, 0, 2).sign(ALICE))).startsWith("300 ");
        assertThat(server.operator
                        .result("tosval_rollback", 1)
                        .get("topoheight")
                        .asLong())
                .isEqualTo(100);
        assertThat(refusal(first)).as("it is back in the pool").startsWith("228 ");
    }

    @Test
    void shouldGiveTheNodesCodesAndWords() {
        byte[] good = payBob(ALICE, 0, 1).sign(ALICE);
        byte[] badVersion = good.clone();
        badVersion[0] = 9;
        assertThat(refusal("0x00")).isEqualTo("-32602 Invalid params: Invalid hex");
        assertThat(refusal(Arrays.copyOf(good, 50))).isEqualTo("-32602 Invalid params: Invalid size");
        assertThat(refusal(badVersion)).isEqualTo("-32602 Invalid params: Invalid value");
        assertThat(server.operator.error("submit_transaction", "0".repeat(2_097_154)))
                .startsWith("-32004 ");
        assertThat(refusal(payBob(ALICE, 0, 1).fee(1).sign(ALICE))).startsWith("235 ");
        assertThat(refusal(payBob(ALICE, 0, 1).reference(Bytes32.ZERO, 101).sign(ALICE)))
                .startsWith("231 ");
        assertThat(refusal(payBob(SESSION, 0, 1).sign(SESSION))).startsWith("237 ");
        assertThat(refusal(payBob(BOB, 0, 1).sign(BOB))).startsWith("296 ");
        assertThat(refusal(draft(BOB, 0, Payload.burn(ASSET, 1)).sign(BOB))).startsWith("232 ");
        assertThat(refusal(draft(BOB, 0, Payload.deleteMultisig()).sign(BOB))).startsWith("306 ");
        assertThat(refusal(payBob(ALICE, 0, 1000 * TOS).fee(TOS).sign(ALICE)))
                .isEqualTo("299 Insufficient funds: available 100000000000, required 100100000000");
        assertThat(refusal(payBob(ALICE, 0, 1).feeType(FeeType.ENERGY).fee(0).sign(ALICE)))
                .isEqualTo("299 Insufficient energy: required 1");
        assertThat(refusal(new TransactionBuilder(1, BOB.publicKey(), Payload.burn(Bytes32.ZERO, 1)).sign(BOB)))
                .isEqualTo("299 Invalid chain ID: expected 3, got 1");
        assertThat(refusal(payBob(AGENT, 0, 2 * TOS).sign(SESSION))).isEqualTo("299 Agent account policy violation");
        assertThat(refusal(payBob(AGENT, 0, 1).sign(key("expired")))).isEqualTo("299 Agent session key expired");
        assertThat(refusal(draft(AGENT, 0, AgentPayloads.setStatus(1)).sign(SESSION)))
                .isEqualTo("299 Agent account unauthorized");
    }

    @Test
    void shouldNameThePolicyRuleThatRefuses() {
        byte[] overspend = payBob(WATCHED, 0, 20 * TOS).sign(TestServer.CONTROLLER);
        assertThat(client.result("tosval_dry_run", overspend).get("verdict").asText())
                .isEqualTo("RefusedByPolicy");
        assertThat(refusal(overspend)).startsWith("299 RefusedByPolicy: spending-limit");
        submit(payBob(WATCHED, 0, TOS).sign(TestServer.CONTROLLER));
    }

    @Test
    void shouldExplainADryRunAndKeepNothing() {
        JsonNode refused =
                client.result("tosval_dry_run", payBob(AGENT, 0, 2 * TOS).sign(SESSION));
        assertThat(refused.get("verdict").asText()).isEqualTo("AgentAccountPolicyViolation");
        assertThat(refused.get("reason").asText()).contains("100000000");
        assertThat(client.result("tosval_dry_run", payBob(AGENT, 0, 1).sign(SESSION), -1L)
                        .get("verdict")
                        .asText())
                .isEqualTo("Accepted");
        assertThat(client.result("tosval_dry_run", "01").get("verdict").asText())
                .isEqualTo("InvalidFormat");
        assertThat(client.result("tosval_list_admitted").get("total").asInt()).isZero();
    }

    @Test
    void shouldPageTheAdmittedAndDropThoseOfARevokedKey() {
        for (int nonce = 0; nonce < 3; nonce++) {
            submit(payBob(ALICE, nonce, 1).sign(ALICE));
        }
        submit(payBob(AGENT, 0, 1).sign(SESSION));
        JsonNode page = client.result("tosval_list_admitted", 1, 2);
        assertThat(page.get("transactions").findValuesAsText("nonce")).containsExactly("1", "2");
        assertThat(page.get("next_offset").asInt()).isEqualTo(3);
        assertThat(client.result("tosval_list_admitted", 3).get("next_offset").isNull())
                .isTrue();
        assertThat(client.error("tosval_list_admitted", 0, 1001)).startsWith("-32602 ");

        server.apply(101, draft(AGENT, 0, AgentPayloads.revokeSessionKey(-1L)).sign(AGENT));
        assertThat(client.result("tosval_list_admitted").get("total").asInt()).isEqualTo(3);
    }

    @Test
    void shouldApplyTheBlockThatItBuilt() {
        submit(payBob(AGENT, 0, 5).fee(20_000).sign(SESSION));
        JsonNode block = server.operator.result("tosval_build_block", 7, address(ALICE), 1);
        String request = "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tosval_apply_block\",\"params\":" + block + "}";
        JsonNode applied =
                Vectors.parse(server.operator.send("/json_rpc", request).body());
        assertThat(applied.at("/result/verdicts/0/signer").asText())
                .as("%s", applied)
                .isEqualTo("session");
        assertThat(client.result("get_balance", address(ALICE), Bytes32.ZERO)
                        .get("balance")
                        .asLong())
                .isEqualTo(1000 * TOS + 20_001);
        assertThat(client.result("tosval_list_admitted").get("total").asInt()).isZero();
    }

    @Test
    void shouldChangeNothingForABadBlockOrWithoutTheToken() {
        List<byte[]> txs =
                List.of(payBob(ALICE, 0, 1).sign(ALICE), payBob(ALICE, 0, 2).sign(ALICE));
        assertThat(client.error("tosval_apply_block", 101, List.of())).startsWith("-32020 ");
        assertThat(client.withToken("s3cre").error("tosval_rollback", 0)).startsWith("-32020 ");
        assertThat(server.operator.error("tosval_apply_block", 100, List.of())).startsWith("-32602 ");
        assertThat(server.operator.error("tosval_apply_block", -1L, List.of())).startsWith("-32602 ");
        assertThat(server.operator.error("tosval_rollback", 1)).startsWith("-32602 ");
        JsonNode invalid = server.operator.result("tosval_apply_block", 101, txs);
        assertThat(invalid.get("valid").asBoolean()).isFalse();
        assertThat(invalid.findValuesAsText("index")).containsExactly("1");
        assertThat(client.result("get_topoheight").asLong()).isEqualTo(100);
        server.apply(101, txs.getFirst());
    }

    private void submit(byte[] transaction) {
        assertThat(client.result("submit_transaction", transaction)).hasToString("true");
    }

    private String refusal(Object data) {
        return client.error("submit_transaction", data);
    }
}
