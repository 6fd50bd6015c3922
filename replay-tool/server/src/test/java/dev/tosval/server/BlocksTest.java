package dev.tosval.server;

import static dev.tosval.server.TestServer.ALICE;
import static dev.tosval.server.TestServer.BOB;
import static dev.tosval.server.TestServer.TIP;
import static dev.tosval.server.TestServer.TOS;
import static dev.tosval.server.TestServer.address;
import static dev.tosval.server.TestServer.draft;
import static dev.tosval.server.TestServer.payBob;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.builder.EnergyPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.fixture.Client;
import dev.tosval.history.internal.records.transaction.Transaction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The blocks that a server keeps, and what a wallet asks about them. */
@Timeout(120)
class BlocksTest {
    private static final byte[] PAYMENT = payBob(ALICE, 0, 5).sign(ALICE);
    private static final Bytes32 HASH = Transaction.hashOf(PAYMENT);

    private TestServer server;
    private Client client;

    @BeforeEach
    void start(@TempDir Path directory) throws IOException {
        server = new TestServer(directory);
        client = server.anyone;
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void shouldFollowATransactionFromThePoolIntoItsBlockAndBack() {
        String start = client.result("get_info").get("top_block_hash").asText();
        client.result("submit_transaction", PAYMENT);
        assertThat(client.result("get_transaction", HASH).get("in_mempool").asBoolean())
                .isTrue();
        assertThat(client.result("get_mempool_cache", address(ALICE))
                        .at("/balances/" + Bytes32.ZERO)
                        .asLong())
                .isEqualTo(1000 * TOS - 5 - 15_000);
        assertThat(client.error("get_transaction_executor", HASH)).startsWith("264 ");

        server.apply(TIP + 1, PAYMENT);
        JsonNode block = client.result("get_block_at_topoheight", TIP + 1, true);
        assertThat(block.at("/tips/0").asText()).isEqualTo(start);
        assertThat(block.at("/transactions/0/data/transfers/0/destination").asText())
                .isEqualTo(address(BOB).toString());
        assertThat(block.get("total_fees").asLong()).isEqualTo(15_000);
        assertThat(block.get("total_size_in_bytes").asInt()).isEqualTo(93 + 2 * 32 + 232);
        assertThat(client.result("get_transaction", HASH).get("executed_in_block"))
                .isEqualTo(block.get("hash"));
        assertThat(client.result("get_block_by_hash", block.get("hash").asText(), true))
                .isEqualTo(block);

        server.operator.result("tosval_rollback", 1);
        assertThat(client.result("get_info").get("top_block_hash").asText()).isEqualTo(start);
        assertThat(client.result(
                                "is_tx_executed_in_block",
                                HASH,
                                block.get("hash").asText())
                        .asBoolean())
                .isFalse();
        assertThat(client.error("get_block_by_hash", block.get("hash").asText()))
                .startsWith("-32004 ");
    }

    @Test
    void shouldShowAnEmptyBlockAtEachTopoheightThatWasSkipped() {
        server.apply(TIP + 30, PAYMENT);
        JsonNode latest = client.result("get_blocks_range_by_topoheight");
        assertThat(latest.findValuesAsText("hash")).hasSize(21).doesNotHaveDuplicates();
        assertThat(latest.findValues("placeholder")).hasSize(20);
        assertThat(client.result("get_pruned_topoheight").asLong()).isEqualTo(TIP + 1);
        assertThat(client.error("get_blocks_range_by_topoheight", TIP + 1, TIP + 22))
                .startsWith("-32004 ");
        assertThat(client.error("get_blocks_range_by_topoheight", TIP + 30, -1L))
                .startsWith("-32004 ");
        assertThat(client.error("get_block_at_topoheight", TIP + 31)).endsWith("Data not found on disk: load data");
        assertThat(client.error("get_block_at_topoheight", TIP - 1)).endsWith("Data not found on disk: load data");
    }

    @Test
    void shouldListAnAccountsHistoryNewestFirst() {
        server.apply(
                TIP + 1, PAYMENT, draft(ALICE, 1, Payload.burn(Bytes32.ZERO, 7)).sign(ALICE));
        server.apply(TIP + 2, draft(ALICE, 2, EnergyPayloads.freeze(TOS, 3)).sign(ALICE));
        server.operator.result("tosval_apply_block", TIP + 3, List.of(), 9, address(ALICE), 11);
        assertThat(history(ALICE, null, null))
                .containsExactly(
                        "mining={\"reward\":11}",
                        "freeze_tos={\"amount\":100000000,\"duration\":\"3_days\"}",
                        "burn={\"amount\":7}",
                        "outgoing={\"to\":\"" + address(BOB) + "\"}");
        assertThat(history(ALICE, null, TIP + 2, TIP + 2)).hasSize(1);
        assertThat(history(ALICE, null, null, null, true, false)).hasSize(1);
        assertThat(history(ALICE, TestServer.ASSET)).isEmpty();
        assertThat(client.error("get_account_history", address(ALICE), null, null, null, null))
                .startsWith("-32602 ");
        assertThat(client.error("is_account_registered", address(ALICE))).endsWith("missing field `in_stable_height`");
        assertThat(history(BOB)).containsExactly("incoming={\"from\":\"" + address(ALICE) + "\"}");
    }

    @Test
    void shouldNameAssetsAndResolveNames() {
        server.apply(TIP + 1, draft(ALICE, 0, Payload.registerName("alice")).sign(ALICE));
        assertThat(client.result("resolve_name", "Alice@tos.network")
                        .get("address")
                        .asText())
                .isEqualTo(address(ALICE).toString());
        assertThat(client.result("resolve_name", "\0".repeat(99)).get("address").isNull())
                .isTrue();
        assertThat(client.result("get_account_assets", address(ALICE))
                        .valueStream()
                        .map(JsonNode::asText))
                .containsExactly(Bytes32.ZERO.toString(), TestServer.ASSET.toString());
        assertThat(client.result("get_stable_balance", address(ALICE), TestServer.ASSET)
                        .get("balance")
                        .asText())
                .isEqualTo("18446744073709551615");
        assertThat(client.result("get_asset", Bytes32.ZERO).get("decimals").asInt())
                .isEqualTo(8);
        assertThat(client.result("get_info").get("network").asText()).isEqualTo("Dev");
    }

    private List<String> history(PrivateKey account, Object... more) {
        Object[] params =
                Stream.concat(Stream.of(address(account)), Arrays.stream(more)).toArray();
        return client.result("get_account_history", params)
                .valueStream()
                .flatMap(JsonNode::propertyStream)
                .filter(member -> member.getValue().isObject())
                .map(member -> member.getKey() + "=" + member.getValue())
                .toList();
    }
}
