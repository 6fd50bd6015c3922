package dev.tosval.server;

import static dev.tosval.server.TestServer.AGENT;
import static dev.tosval.server.TestServer.ALICE;
import static dev.tosval.server.TestServer.BOB;
import static dev.tosval.server.TestServer.TIP;
import static dev.tosval.server.TestServer.TOS;
import static dev.tosval.server.TestServer.address;
import static dev.tosval.server.TestServer.draft;
import static dev.tosval.server.TestServer.key;
import static dev.tosval.server.TestServer.payBob;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.Genesis;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.ContractPayloads;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.fixture.Client;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.client.Admissions;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.server.chain.ServedChain;
import dev.tosval.server.method.AdmissionMethods;
import dev.tosval.server.rpc.Access;
import dev.tosval.server.rpc.Calls;
import dev.tosval.server.rpc.JsonRpc;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class UnderLoadTest {
    private static final int BLOCKS = 16;
    private static final int PAYMENTS = 10;

    @TempDir
    Path directory;

    /** Each block pays Bob ten times and swaps one session key for another, so any half of it shows. */
    @Test
    void shouldNeverShowHalfABlock() throws Exception {
        try (TestServer server = new TestServer(directory);
                ExecutorService readers = Executors.newCachedThreadPool()) {
            AtomicBoolean done = new AtomicBoolean();
            Set<Long> heightsSeen = ConcurrentHashMap.newKeySet();
            List<Future<?>> running = new ArrayList<>();
            for (int i = 0; i < 2; i++) {
                running.add(readers.submit(() -> {
                    while (!done.get()) {
                        heightsSeen.add(readWholeBlocks(server.anyone));
                    }
                }));
            }
            try {
                for (int block = 0; block < BLOCKS; block++) {
                    // However busy the machine is, the readers are at work while each block is applied.
                    while (!heightsSeen.contains((long) block)
                            && running.stream().noneMatch(Future::isDone)) {
                        Thread.sleep(1);
                    }
                    server.apply(TIP + block + 1, transactionsOf(block));
                }
            } finally {
                done.set(true);
            }
            for (Future<?> reader : running) {
                reader.get();
            }
        }
    }

    /** More requests are stuck in the mempool than there are threads for queries. */
    @Test
    void shouldAnswerQueriesWhileAdmissionWaits() throws Exception {
        CountDownLatch entered = new CountDownLatch(1);
        CompletableFuture<Void> release = new CompletableFuture<>();
        HostHandler slow = (_, _) -> {
            entered.countDown();
            release.join();
            return HostHandler.Decision.REJECTED;
        };
        byte[] call = draft(ALICE, 0, ContractPayloads.invoke(Bytes32.ZERO, List.of(), 0, 0, List.of()))
                .sign(ALICE);
        try (TestServer server = new TestServer(
                        directory,
                        TestServer.USUAL,
                        Optional.empty(),
                        genesis -> genesis.contract(Bytes32.ZERO, new byte[4]),
                        slow);
                ExecutorService senders = Executors.newCachedThreadPool()) {
            List<Future<String>> waiting = IntStream.range(0, 40)
                    .mapToObj(_ -> senders.submit(() -> server.anyone.error("submit_transaction", call)))
                    .toList();
            try {
                entered.await();
                for (int i = 0; i < 20; i++) {
                    assertThat(server.anyone.result("get_topoheight").asLong()).isEqualTo(TIP);
                }
                assertThat(server.anyone.send("/health", null).status()).isEqualTo(200);
            } finally {
                release.complete(null);
            }
            for (Future<String> sender : waiting) {
                assertThat(sender.get()).startsWith("299 RejectedByHost");
            }
        }
    }

    @Test
    void shouldAdmitANamedSignerWhenNoMoreSearchesMayWait() {
        List<SessionKey> keys =
                IntStream.range(0, 40).mapToObj(UnderLoadTest::sessionKey).toList();
        StateStore store = new MemoryStore();
        new Genesis(store)
                .account(Account.of(AGENT.publicKey(), 1000 * TOS))
                .agent(TestServer.agent(AGENT, TestServer.POLICY), keys)
                .finish(new Globals(TestServer.CHAIN, TIP, 0, 0, 0));
        try (Validator validator =
                Validator.builder(store).kernel(KernelChoice.SCALAR).open()) {
            ServedChain chain = new ServedChain(validator, 1 << 20, Optional.empty(), (_, _, _) -> {}, _ -> {});
            Admissions admissions = new Admissions(validator.mempool(), Optional.empty());
            JsonRpc rpc =
                    new JsonRpc(new AdmissionMethods(validator, admissions, chain, (_, _) -> {}, 0).methods(), _ -> {});
            assertThat(submit(rpc, payBob(AGENT, 0, 1).sign(BOB), 20)).contains("-32021", "key_id");
            assertThat(submit(rpc, payBob(AGENT, 0, 1).sign(key("session 20")), 20))
                    .contains("true");
            assertThat(submit(rpc, payBob(AGENT, 1, 1).sign(TestServer.CONTROLLER), null))
                    .contains("true");
        }
    }

    private static String submit(JsonRpc rpc, byte[] transaction, Integer keyId) {
        JsonObject request = new JsonObject()
                .put("jsonrpc", "2.0")
                .put("id", 1)
                .put("method", "submit_transaction")
                .put("params", new JsonObject().put("data", transaction).put("key_id", keyId));
        return Calls.answer(rpc, request.toString().getBytes(StandardCharsets.UTF_8), Access.OFF);
    }

    private static long readWholeBlocks(Client client) {
        JsonNode balance = client.result("get_balance", address(BOB), Bytes32.ZERO);
        long blocks = balance.get("topoheight").asLong() - TIP;
        assertThat(balance.get("balance").asLong()).isEqualTo(1000 * TOS + blocks * PAYMENTS);
        JsonNode nonce = client.result("get_nonce", address(ALICE));
        assertThat(nonce.get("nonce").asLong())
                .isEqualTo((nonce.get("topoheight").asLong() - TIP) * PAYMENTS);
        assertThat(client.result("get_agent_session_keys", address(AGENT)).get("keys"))
                .hasSize(2);
        return blocks;
    }

    private static byte[][] transactionsOf(int block) {
        List<byte[]> transactions = new ArrayList<>();
        transactions.add(draft(AGENT, 2L * block, AgentPayloads.revokeSessionKey(block + 2L))
                .sign(AGENT));
        for (long i = 0; i < PAYMENTS; i++) {
            transactions.add(payBob(ALICE, (long) block * PAYMENTS + i, 1).sign(ALICE));
        }
        transactions.add(draft(AGENT, 2L * block + 1, AgentPayloads.addSessionKey(sessionKey(block + 3)))
                .sign(AGENT));
        return transactions.toArray(byte[][]::new);
    }

    private static SessionKey sessionKey(int id) {
        return new SessionKey(id, key("session " + id).publicKey(), 500, TOS, List.of(), List.of());
    }
}
