package dev.tosval.server;

import static dev.tosval.server.TestServer.ALICE;
import static dev.tosval.server.TestServer.TIP;
import static dev.tosval.server.TestServer.payBob;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.fixture.Client;
import dev.tosval.fixture.SocketClient;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.server.event.Event;
import dev.tosval.server.rpc.Answer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class WebSocketTest {
    @TempDir
    Path directory;

    @Test
    void shouldTellASubscriberOfATransactionsWholeLife() throws IOException {
        try (TestServer server = new TestServer(directory);
                SocketClient socket = new SocketClient(server.anyone.port())) {
            Stream<String> events = Stream.of(
                    "transaction_added_in_mempool",
                    "transaction_orphaned",
                    "transaction_executed",
                    "block_ordered",
                    "new_block",
                    "stable_topo_height_changed",
                    "block_orphaned");
            for (String event : events.toList()) {
                assertThat(socket.call("subscribe", event).get("result").asBoolean())
                        .isTrue();
            }
            byte[] first = payBob(ALICE, 0, 1).sign(ALICE);
            byte[] better = payBob(ALICE, 0, 1).fee(1_000_000).sign(ALICE);
            server.anyone.result("submit_transaction", first);
            expect(socket, 1, "hash", Transaction.hashOf(first));
            server.anyone.result("submit_transaction", better);
            expect(socket, 2, "hash", Transaction.hashOf(first));
            expect(socket, 1, "fee", 1_000_000);

            server.apply(TIP + 1, better);
            String block = server.anyone.result("get_top_block").get("hash").asText();
            expect(socket, 3, "tx_hash", Transaction.hashOf(better));
            expect(socket, 4, "block_hash", block);
            expect(socket, 5, "hash", block);
            expect(socket, 6, "new_stable_topoheight", TIP + 1);

            server.operator.result("tosval_rollback", 1);
            expect(socket, 7, "block_hash", block);
            expect(socket, 1, "hash", Transaction.hashOf(better));
            expect(socket, 6, "new_stable_topoheight", TIP);
        }
    }

    @Test
    void shouldRefuseAsTheNodeDoes() throws IOException {
        try (TestServer server = new TestServer(directory);
                SocketClient socket = new SocketClient(server.anyone.port())) {
            assertThat(socket.call("unsubscribe", "new_block").at("/error/code").asInt())
                    .isEqualTo(-1);
            socket.call("subscribe", "new_block");
            assertThat(socket.call("subscribe", "new_block").at("/error/code").asInt())
                    .isEqualTo(-2);
            assertThat(socket.call("subscribe", "NewBlock").at("/error/code").asInt())
                    .isEqualTo(-32602);
            assertThat(socket.call("tosval_rollback", 0).at("/error/code").asInt())
                    .isEqualTo(-32020);
            assertThat(server.anyone.error("subscribe", "new_block")).startsWith("-32601 ");
            socket.call("unsubscribe", "new_block");
            server.apply(TIP + 1);
            assertThat(socket.call("get_height").get("result").asLong()).isEqualTo(TIP + 1);
            socket.send(2, new byte[1]);
            assertThatThrownBy(socket::next).hasMessage("closed with 1003");
        }
    }

    @Test
    void shouldAnswerInOrderAndBeforeAnyEventThatTheCallCauses() throws IOException {
        try (TestServer server = new TestServer(directory);
                SocketClient socket = new SocketClient(server.anyone.port(), "Authorization: Bearer s3cret")) {
            String longId = "x".repeat(3 * Answer.SMALL_BYTES);
            socket.send(List.of(
                            Client.request(1, "subscribe", "new_block"),
                            Client.request(2, "tosval_apply_block", TIP + 1, List.of()))
                    .toString());
            socket.send(Client.request(longId, "get_height").toString());
            assertThat(socket.next().at("/1/result/valid").asBoolean()).isTrue();
            expect(socket, 1, "topoheight", TIP + 1);
            assertThat(socket.next().get("id").asText()).isEqualTo(longId);
        }
    }

    @Test
    void shouldTakeLongerBatchesThanAPostMay() throws IOException {
        try (TestServer server = new TestServer(directory);
                SocketClient socket = new SocketClient(server.anyone.port())) {
            socket.send(
                    Collections.nCopies(1000, Client.request(1, "get_height")).toString());
            assertThat(socket.next().findValues("result")).hasSize(1000);
            socket.send(
                    Collections.nCopies(1001, Client.request(1, "get_height")).toString());
            assertThat(socket.next().at("/error/message").asText()).isEqualTo("batch limit exceeded");
        }
    }

    @Test
    void shouldKeepAnIdleClientThatAnswersPingsAndDropOneThatDoesNot() throws IOException {
        try (TestServer server = new TestServer(directory, TestServer.limits(2, Duration.ofMillis(750)));
                SocketClient silent = new SocketClient(server.anyone.port());
                SocketClient idle = new SocketClient(server.anyone.port())) {
            idle.answerPings(8);
            silent.awaitEnd();
            assertThat(idle.call("get_height").has("result")).isTrue();
        }
    }

    @Test
    void shouldDropASubscriberThatDoesNotReadAndGiveItsPlaceToAnother() throws IOException {
        try (TestServer server = new TestServer(directory, TestServer.limits(1, Duration.ofMinutes(5)));
                SocketClient stalled = new SocketClient(server.anyone.port())) {
            stalled.call("subscribe", "new_asset");
            try (SocketClient oneTooMany = new SocketClient(server.anyone.port())) {
                assertThat(oneTooMany.status).isEqualTo(503);
            }
            JsonObject large = new JsonObject().put("text", "x".repeat(1 << 20));
            for (int i = 0; i < 16; i++) {
                server.offered.events().publish(Event.NEW_ASSET, () -> large);
            }
            stalled.awaitEnd();
            try (SocketClient next = new SocketClient(server.anyone.port())) {
                assertThat(next.call("get_height").has("result")).isTrue();
            }
        }
    }

    private static void expect(SocketClient socket, int id, String member, Object value) throws IOException {
        JsonNode event = socket.next();
        assertThat(event.get("id").asInt()).as("%s", event).isEqualTo(id);
        assertThat(event.get("result").get(member).asText()).isEqualTo(value.toString());
    }
}
