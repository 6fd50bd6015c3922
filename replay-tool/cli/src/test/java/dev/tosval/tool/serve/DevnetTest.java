package dev.tosval.tool.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.address.Address;
import dev.tosval.core.block.Block;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import dev.tosval.fixture.Client;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.internal.chain.Validators;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.server.devnet.Devnet;
import dev.tosval.server.devnet.DevnetDirectory;
import dev.tosval.server.devnet.TestAccounts;
import dev.tosval.server.http.HttpServer;
import dev.tosval.server.http.Limits;
import dev.tosval.server.http.Origins;
import dev.tosval.server.http.Token;
import dev.tosval.server.wallet.KeyFile;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A development network in this process, used through the command line as a newcomer would. */
@Timeout(180)
class DevnetTest {
    private static final long TOS = 100_000_000;

    private final List<String> log = new CopyOnWriteArrayList<>();

    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource(RuleBook.class)
    void shouldStayAHistoryThroughFundSkipRevertAndAKill(RuleBook book) throws IOException {
        JsonNode tip;
        try (Running net = new Running(Optional.empty(), new ChainRules(book, Set.of()), Optional.empty())) {
            Path newcomer = directory.resolve("new.key");
            String address = Cli.run("key", "new", newcomer, "--json")
                    .json()
                    .get("testnet_address")
                    .asText();
            net.client.result("tosval_fund", address, "3TOS");
            net.send(0, "transfer", "--to", key("agent"), "--amount", "1TOS", "--key", newcomer);
            assertThat(net.payAsSession(0, "4TOS")).contains("Accepted in block 3");
            assertThat(net.payAsSession(1, "5TOS")).contains("Refused: AgentAccountPolicyViolation");

            long snapshot = net.client.result("tosval_snapshot").get("id").asLong();
            net.client.result("tosval_skip", TestAccounts.SESSION_LIFE);
            assertThat(net.payAsSession(1, "1TOS")).contains("Agent session key expired");
            long later = net.client.result("tosval_snapshot").get("id").asLong();
            net.send(0, "agent", "freeze", "--key", key("agent"));
            net.requireReplayable();
            net.client.result("tosval_revert", snapshot);
            assertThat(net.client.error("tosval_revert", later)).contains("no snapshot");
            assertThat(net.client.error("tosval_fund", address, -10 * TOS)).contains("-32602 ", "supply");
            assertThat(net.payAsSession(0, "1TOS")).contains("Accepted in block 4");
            net.requireReplayable();
            tip = net.client.result("get_top_block", true);
        }
        assertThat(log).anyMatch(line -> line.matches("block 3: Accepted: Transfer of 4 TOS .* signer session key 1"));
        assertThat(log).anyMatch(line -> line.startsWith("refused: AgentAccountSessionKeyExpired: "));

        Files.writeString(home().resolve("blocks.jsonl"), "{\"topoheight\":5,\"txs\":[\"01", StandardOpenOption.APPEND);
        Cli.run("replay", home()).expect(0);
        try (Running net = new Running()) {
            assertThat(net.client.result("get_top_block", true)).isEqualTo(tip);
            net.client.result("tosval_mine");
            net.requireReplayable();
        }
    }

    @Test
    void shouldBeImportedWithEveryTypeThatItRuns() throws IOException {
        try (Running net = new Running(
                Optional.empty(), new ChainRules(RuleBook.SOUND, Set.of(Extension.TRUST)), Optional.empty())) {
            String hash = "11".repeat(32);
            Path other = key("account-1");
            for (String command : List.of(
                    "transfer --to OTHER --amount 1 --extra 00ff",
                    "burn --amount 1",
                    "name alice",
                    "trust register",
                    "energy freeze --amount 2TOS --days 3",
                    "energy delegate --to OTHER --amount 1TOS --days 3",
                    "agent register --controller OTHER --energy-pool OTHER --policy-hash " + hash,
                    "agent add-key --id 1 --session-key " + key("session")
                            + " --expiry 99 --max-value 1 --target OTHER --asset TOS",
                    "agent revoke-key --id 1",
                    "agent set-root " + hash,
                    "multisig --threshold 1 --participant OTHER",
                    "agent freeze --cosign 0=OTHER")) {
                Stream<String> words =
                        Stream.of(command.replace("OTHER", other.toString()).split(" "));
                net.send(
                        0,
                        Stream.concat(words, Stream.of("--key", key("account-0")))
                                .toArray());
            }
            net.client.result("tosval_skip", 30);
            Path copy = directory.resolve("copy");
            Cli.run("import", "--node", net.url(), "--from", 1, "--out", copy).expect(0);
            assertThat(Cli.run("replay", copy, "--extensions", "trust", "--json")
                            .expect(0)
                            .json()
                            .get("commitment"))
                    .isEqualTo(net.client.result("get_top_block").get("extra_nonce"));
        }
    }

    @Test
    void shouldAddItsAccountsToAStateAndLetTheOwnerOvertakeAPendingPayment() throws IOException {
        Path state = Files.writeString(
                directory.resolve("state.json"),
                "{\"network_chain_id\":1,\"global_state\":{\"block_height\":70},\"accounts\":[{\"address\":\""
                        + Block.DEVELOPER + "\",\"balance\":9}]}");
        try (Running net = new Running(Optional.of(state), ChainRules.DEFAULT, Optional.of(Duration.ofDays(1)))) {
            assertThat(net.client
                            .result("get_balance", Address.of(Block.DEVELOPER, 1), Bytes32.ZERO)
                            .get("balance")
                            .asLong())
                    .isEqualTo(9);
            for (int nonce = 0; nonce < 2; nonce++) {
                assertThat(net.payAsSession(0, "1TOS", "--wait", 0)).contains("nonce " + nonce, "In the pool");
            }
            assertThat(net.send(0, "agent", "freeze", "--key", key("agent"), "--wait", 0))
                    .contains("nonce 0");
            assertThat(net.client.result("tosval_mine").get("topoheight").asLong())
                    .isEqualTo(71);
            assertThat(net.payAsSession(1, "1TOS")).contains("Agent account is frozen");
            Address payee = Address.of(KeyFile.read(key("account-0")).publicKey(), 1);
            assertThat(net.client
                            .result("get_balance", payee, Bytes32.ZERO)
                            .get("balance")
                            .asLong())
                    .isEqualTo(10_000 * TOS);
            net.requireReplayable();
        }
    }

    @Test
    void shouldStartFromACheckpointUnderItsRules() throws IOException {
        Path state = directory.resolve("state");
        Cli.run(
                        "replay",
                        "../../examples/task-escrow",
                        "--extensions",
                        "escrow,trust",
                        "--mode",
                        "filter",
                        "--state",
                        state,
                        "--checkpoint-every",
                        1)
                .expect(0);
        Path checkpoint;
        try (Stream<Path> checkpoints = Files.list(state.resolve("checkpoints"))) {
            checkpoint = checkpoints.max(Comparator.naturalOrder()).orElseThrow();
        }
        assertThat(refusal("--from", checkpoint, "--rules", "node")).contains("--rules");
        try (Running net = new Running(Optional.of(checkpoint), UnaryOperator.identity(), Optional.empty())) {
            assertThat(net.client.result("get_topoheight").asLong()).isPositive();
            assertThat(net.client.result("get_pending_releases").isArray()).isTrue();
            String hash = Vectors.parse(net.payAsSession(0, "1TOS", "--json"))
                    .get("hash")
                    .asText();
            assertThat(Cli.run("explain", home(), hash).expect(0).out()).contains("session key 1");
            net.requireReplayable();
        }
    }

    @Test
    void shouldShowAWalletItsLastPaymentAtOnce() throws IOException {
        try (Running net = new Running()) {
            PrivateKey payer = KeyFile.read(key("account-0"));
            Address address = Address.of(payer.publicKey(), 3);
            for (int nonce = 0; nonce < 30; nonce++) {
                Payload payment = Payload.transfer(Block.DEVELOPER, 1);
                byte[] wire = new TransactionBuilder(3, payer.publicKey(), payment)
                        .nonce(nonce)
                        .sign(payer);
                List<JsonObject> batch =
                        List.of(Client.request(1, "submit_transaction", wire), Client.request(2, "get_nonce", address));
                JsonNode answers = Vectors.parse(
                        net.client.send("/json_rpc", batch.toString()).body());
                assertThat(answers.at("/1/result/nonce").asInt()).isEqualTo(nonce + 1);
            }
            String emptyObject = Client.request(1, "tosval_mine").toString().replace("[]", "{}");
            assertThat(net.client.send("/json_rpc", emptyObject).body()).contains("block_hash");
        }
    }

    @Test
    void shouldKeepItsTestingMethodsFromForeignPages() throws IOException {
        try (Running net = new Running()) {
            assertThat(net.client.exchange(Client.post("Origin: http://other.example", "tosval_mine")))
                    .contains("-32020");
            String rebound =
                    Client.post("Origin: http://other.example", "tosval_mine").replace("localhost", "other.example");
            assertThat(net.client.exchange(rebound)).contains("-32020");
            assertThat(net.client.result("get_topoheight").asLong()).isZero();
            assertThat(net.client.error("tosval_rollback", 1)).startsWith("-32601 ");
        }
    }

    @Test
    void shouldRefuseADirectoryThatIsNotItsToUse() throws IOException {
        try (Running _ = new Running()) {
            assertThat(refusal("--dir", home())).contains("in use");
        }
        assertThat(refusal("--dir", home(), "--rules", "node")).contains("--rules");
        assertThat(refusal("--dir", home(), "--from", Vectors.GENESIS)).contains("did not start from");
        assertThat(refusal("--block-time", 0)).contains("above 0");
        assertThat(refusal("--cors-origin", "localhost")).contains("--cors-origin");
        Files.writeString(home().resolve("blocks.jsonl"), "{\"topoheight\":1,\"txs\":[\"01\"]}\n");
        assertThat(refusal("--dir", home())).contains("blocks.jsonl", "line 1", "block 1 is invalid");
        Files.delete(home().resolve("devnet.json"));
        assertThat(refusal("--dir", home())).contains("not a development network's");
    }

    private static String refusal(Object... options) {
        return Cli.run(Stream.concat(Stream.of("devnet", "--port", 0, "--kernel", "scalar"), Stream.of(options))
                        .toArray())
                .expect(2)
                .err();
    }

    private Path home() {
        return directory.resolve("network");
    }

    private Path key(String name) {
        return home().resolve("keys").resolve(name + ".key");
    }

    private final class Running implements AutoCloseable {
        final Client client;

        private final DevnetDirectory files;
        private final Devnet devnet;
        private final HttpServer http;

        Running() throws IOException {
            this(Optional.empty(), UnaryOperator.identity(), Optional.empty());
        }

        Running(Optional<Path> from, ChainRules rules, Optional<Duration> blockTime) throws IOException {
            this(from, _ -> rules, blockTime);
        }

        Running(Optional<Path> from, UnaryOperator<ChainRules> rules, Optional<Duration> blockTime) throws IOException {
            files = DevnetDirectory.open(Optional.of(home()), from, rules, log::add);
            Validators validators = (store, setUp) -> setUp.apply(Validator.builder(store.store())
                            .rules(new StoredState(store.store()).rules())
                            .kernel(KernelChoice.SCALAR)
                            .threads(1))
                    .open();
            devnet = new Devnet(files, validators, Optional.empty(), blockTime, log::add);
            http = new HttpServer(
                    devnet.service(),
                    Token.NONE,
                    new Origins(List.of()),
                    new Limits(64, 8, Duration.ofMinutes(2), 256 << 20));
            client = new Client(http.start(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0)), null);
        }

        String url() {
            return "http://127.0.0.1:" + client.port();
        }

        String send(int exitCode, Object... words) {
            return Cli.run(Stream.of(Stream.of("tx"), Stream.of(words), Stream.of("--send", url()))
                            .flatMap(part -> part)
                            .toArray())
                    .expect(exitCode)
                    .out();
        }

        String payAsSession(int exitCode, String amount, Object... more) {
            Stream<Object> payment = Stream.of(
                    "transfer",
                    "--to",
                    key("account-0"),
                    "--amount",
                    amount,
                    "--key",
                    key("session"),
                    "--source",
                    key("agent"));
            return send(exitCode, Stream.concat(payment, Stream.of(more)).toArray());
        }

        /** A block's extra nonce is the commitment after it. */
        void requireReplayable() {
            assertThat(Cli.run("replay", home(), "--json").expect(0).json().get("commitment"))
                    .isEqualTo(client.result("get_top_block").get("extra_nonce"));
            Cli.run("audit", home()).expect(0);
        }

        @Override
        public void close() throws IOException {
            http.close();
            devnet.close();
            files.close();
        }
    }
}
