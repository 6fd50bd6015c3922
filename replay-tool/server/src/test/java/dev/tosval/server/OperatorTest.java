package dev.tosval.server;

import static dev.tosval.server.TestServer.TIP;
import static dev.tosval.server.TestServer.TOS;
import static dev.tosval.server.TestServer.payBob;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.Genesis;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.fixture.Client;
import dev.tosval.pipeline.oversight.Policy;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the operator is told: health, metrics and the log. */
@Timeout(120)
class OperatorTest {
    private static final PrivateKey WATCHED = TestServer.key("watched");
    private static final String CAP = """
            {"version": 1, "name": "Cap", "account": {"limits": [{"asset": "TOS", "amount": 1000000000, "window": 100}]}}
            """;

    @TempDir
    Path directory;

    @Test
    void shouldHoldAnAccountToItsPolicyAfterTheFileIsEditedAndCountThoseWithNone() throws Exception {
        Path file = Files.writeString(directory.resolve("cap.json"), CAP);
        Consumer<Genesis> watched = genesis -> genesis.account(Account.of(WATCHED.publicKey(), 1000 * TOS))
                .agent(TestServer.agent(WATCHED, Policy.parse(CAP).hash()), List.of());
        try (TestServer server =
                new TestServer(directory, TestServer.USUAL, Optional.of(file), watched, HostHandler.NONE)) {
            assertThat(server.log).anyMatch(line -> line.contains(TestServer.POLICY + " is not loaded"));
            assertThat(metrics(server)).contains("tosval_accounts_without_policy 1.0", "tosval_policies_loaded 1.0");
            Files.writeString(file, CAP.replace("1000000000", "90000000000"));
            while (!metrics(server).contains("tosval_policies_loaded 2.0")) {
                Thread.sleep(20);
            }
            assertThat(server.anyone.error(
                            "submit_transaction", payBob(WATCHED, 0, 20 * TOS).sign(TestServer.CONTROLLER)))
                    .contains("RefusedByPolicy");
        }
    }

    @Test
    void shouldStartEveryCounterAtZero() throws IOException {
        try (TestServer server = new TestServer(directory)) {
            String metrics = metrics(server);
            for (FindingKind kind : FindingKind.values()) {
                assertThat(metrics).contains("tosval_findings_total{kind=\"" + kind.label() + "\"} 0.0");
            }
            assertThat(metrics)
                    .contains(
                            "tosval_blocks_total{valid=\"false\"} 0.0",
                            "tosval_rpc_seconds_count{method=\"get_info\"} 0");
        }
    }

    /** The commit waits for a reader, and every query waits behind the commit. */
    @Test
    void shouldAnswerHealthWhileACommitHoldsEveryQueryAndCloseNoneOfThoseAsSlow() throws Exception {
        Duration timeout = Duration.ofMillis(700);
        try (TestServer server = new TestServer(directory, TestServer.limits(512, timeout));
                ExecutorService clients = Executors.newCachedThreadPool()) {
            server.anyone.result("get_height");
            List<Future<JsonNode>> waiting = new ArrayList<>();
            server.service.chain().read(_ -> {
                clients.execute(() -> server.apply(TIP + 1));
                int moreThanThreads = 16;
                for (int i = 0; i < moreThanThreads; i++) {
                    LockSupport.parkNanos(timeout.toNanos() / 8);
                    waiting.add(clients.submit(() -> server.anyone.result("get_height")));
                }
                LockSupport.parkNanos(timeout.toNanos() * 3 / 2);
                assertThat(server.anyone.send("/health", null).body())
                        .isEqualTo("{\"status\":\"ok\",\"topoheight\":" + TIP + "}");
                return null;
            });
            for (Future<JsonNode> answer : waiting) {
                assertThat(answer.get().asLong()).isBetween(TIP, TIP + 1);
            }
        }
    }

    @Test
    void shouldTellOfAHaltedValidator() throws Exception {
        try (TestServer server = new TestServer(directory)) {
            server.service.validator().halt();
            assertThat(server.anyone.send("/health", null))
                    .isEqualTo(new Client.Reply(503, "application/json", "{\"status\":\"halted\"}"));
            while (List.copyOf(server.log).stream().noneMatch(line -> line.contains("has halted"))) {
                Thread.sleep(20);
            }
        }
    }

    private static String metrics(TestServer server) {
        return server.anyone.send("/metrics", null).body();
    }
}
