package dev.tosval.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.fixture.Client;
import dev.tosval.fixture.SocketClient;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a request's origin and token allow. */
@Timeout(120)
class HeadersTest {
    private static final String NAMED = "Origin: " + TestServer.PAGE;
    private static final String FOREIGN = "Origin: http://other.example";

    private TestServer server;

    @BeforeEach
    void start(@TempDir Path directory) throws IOException {
        server = new TestServer(directory);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void shouldLetOnlyANamedOriginReadAnswers() {
        String allowed = "Access-Control-Allow-Origin: " + TestServer.PAGE;
        String preflight =
                "OPTIONS /json_rpc HTTP/1.1\r\nHost: localhost\r\nAccess-Control-Request-Headers: content-type\r\n%s\r\n\r\n";
        assertThat(server.anyone.exchange(preflight.formatted(NAMED)))
                .startsWith("HTTP/1.1 204")
                .contains(allowed, "Allow-Methods: POST", "Allow-Headers: content-type");
        assertThat(server.anyone.exchange(preflight.formatted(FOREIGN)))
                .startsWith("HTTP/1.1 403")
                .doesNotContain("Allow-Origin");
        assertThat(server.anyone.exchange(Client.post(NAMED, "get_height"))).contains(allowed, "\"result\"");
        assertThat(server.anyone.exchange(Client.post(FOREIGN, "get_height"))).doesNotContain("Allow-Origin");
    }

    @Test
    void shouldGiveNoWebSocketToAForeignPage() throws IOException {
        int port = server.anyone.port();
        Map<String, Integer> statuses = Map.of(
                NAMED,
                101,
                "Origin: http://127.0.0.1:" + port,
                101,
                FOREIGN,
                403,
                "Origin: null",
                403,
                "Origin: http://127.0.0.1:1",
                403);
        for (Map.Entry<String, Integer> expected : statuses.entrySet()) {
            try (SocketClient socket = new SocketClient(port, expected.getKey())) {
                assertThat(socket.status).as(expected.getKey()).isEqualTo(expected.getValue());
            }
        }
    }

    @Test
    void shouldMindTheTokensCaseAfterAGoodRequestOnTheSameConnection() {
        String good = Client.post("Authorization: Bearer s3cret", "tosval_rollback", 0);
        assertThat(server.anyone.exchange(good, good, good.replace("s3cret", "S3CRET")))
                .containsSubsequence("\"result\"", "\"result\"", "-32020");
    }

    @Test
    void shouldAnswerABrokenRequestInJson() {
        assertThat(server.anyone.exchange("POST /json_rpc HTTP/1.1\r\nHost: localhost\r\nContent-Length: x\r\n\r\n"))
                .startsWith("HTTP/1.1 400")
                .contains("application/json", "-32600");
    }
}
