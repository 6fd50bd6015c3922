package dev.tosval.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.fixture.Client;
import dev.tosval.server.http.Limits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class LimitsTest {
    private static final String CALL = "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"get_topoheight\"}";
    private static final String POST = "POST /json_rpc HTTP/1.1\r\nHost: localhost\r\n";

    @TempDir
    Path directory;

    @Test
    void shouldTakeBodiesUpToTheLimitAndLargerOnesWithTheToken() throws IOException {
        try (TestServer server = new TestServer(directory)) {
            assertThat(post(server.anyone, Limits.MAX_BODY_BYTES)).isEqualTo(200);
            assertThat(post(server.anyone, Limits.MAX_BODY_BYTES + 1)).isEqualTo(413);
            assertThat(post(server.anyone.withToken("wrong"), 4 << 20)).isEqualTo(413);
            assertThat(post(server.operator, Limits.MAX_AUTHORIZED_BODY_BYTES)).isEqualTo(200);
            assertThat(post(server.operator, Limits.MAX_AUTHORIZED_BODY_BYTES + 1))
                    .isEqualTo(413);

            int size = Limits.MAX_BODY_BYTES + 1;
            String chunked =
                    "Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n0\r\n\r\n".formatted(size, " ".repeat(size));
            assertThat(statusOf(server, POST + chunked)).isEqualTo("HTTP/1.1 413");
            assertThat(statusOf(server, POST + "Content-Length: 9999999999\r\n\r\n"))
                    .isEqualTo("HTTP/1.1 413");
            assertThat(server.anyone.send("/json_rpc", null).status()).isEqualTo(405);
            assertThat(server.anyone.send("/other", null).status()).isEqualTo(404);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {POST + "X-Slow: ", POST + "Content-Length: 100000\r\n\r\n"})
    void shouldCutOffAClientThatDripsBytes(String start) throws IOException {
        try (TestServer server = server(TestServer.limits(8, Duration.ofMillis(300)));
                Socket socket = connect(server)) {
            socket.setSoTimeout(20);
            write(socket, start);
            int drips = 0;
            while (drips < 1000 && isOpenAfterADrip(socket)) {
                drips++;
            }
            assertThat(drips).isLessThan(1000);
        }
    }

    @Test
    void shouldCloseTheLongestSilentConnectionToMakeRoom() throws IOException {
        try (TestServer server = server(TestServer.limits(1, Duration.ofMinutes(5)));
                Socket silent = connect(server)) {
            write(silent, "HEAD /health HTTP/1.1\r\nHost: localhost\r\n\r\n");
            assertThat(silent.getInputStream().read()).isEqualTo('H');
            assertThat(server.anyone.send("/health", null).status()).isEqualTo(200);
            assertThat(silent.getInputStream().readAllBytes())
                    .as("the rest of its answer, then the end")
                    .isNotEmpty();
        }
    }

    private TestServer server(Limits limits) throws IOException {
        return new TestServer(directory, limits);
    }

    private static int post(Client client, int bytes) {
        return client.send("/json_rpc", CALL + " ".repeat(bytes - CALL.length()))
                .status();
    }

    private static String statusOf(TestServer server, String request) throws IOException {
        try (Socket socket = connect(server)) {
            write(socket, request);
            return new String(socket.getInputStream().readNBytes(12), StandardCharsets.US_ASCII);
        }
    }

    private static boolean isOpenAfterADrip(Socket socket) throws IOException {
        try {
            write(socket, "x");
            return socket.getInputStream().read() >= 0;
        } catch (SocketTimeoutException _) {
            return true;
        } catch (SocketException _) {
            return false;
        }
    }

    private static Socket connect(TestServer server) throws IOException {
        Socket socket = new Socket(InetAddress.ofLiteral("127.0.0.1"), server.anyone.port());
        socket.setSoTimeout(60_000);
        return socket;
    }

    private static void write(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(StandardCharsets.US_ASCII));
    }
}
