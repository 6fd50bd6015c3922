package dev.tosval.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.Genesis;
import dev.tosval.core.address.Address;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.fixture.Client;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.chain.Validators;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.server.http.HttpServer;
import dev.tosval.server.http.Limits;
import dev.tosval.server.http.Origins;
import dev.tosval.server.http.Service;
import dev.tosval.server.http.Token;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A server on a free loopback port, over a small devnet state in memory. */
final class TestServer implements AutoCloseable {
    static final int CHAIN = 3;
    static final long TOS = 100_000_000;
    static final long TIP = 100;
    static final PrivateKey ALICE = key("alice");
    static final PrivateKey BOB = key("bob");
    static final PrivateKey AGENT = key("agent");
    static final PrivateKey CONTROLLER = key("controller");
    static final PrivateKey SESSION = key("session");
    static final Bytes32 STRANGER = key("stranger").publicKey();
    static final Bytes32 ASSET = Bytes32.fromHex("aa".repeat(32));
    static final Bytes32 POLICY = Bytes32.fromHex("11".repeat(32));
    static final Limits USUAL = limits(512, Duration.ofMinutes(2));
    static final String PAGE = "http://app.example";

    final Client anyone;
    final Client operator;

    final List<String> log = Collections.synchronizedList(new ArrayList<>());
    final ValidatorService service;
    final Service offered;
    private final HttpServer http;

    TestServer(Path directory) throws IOException {
        this(directory, USUAL);
    }

    TestServer(Path directory, Limits limits) throws IOException {
        this(directory, limits, Optional.empty(), _ -> {}, HostHandler.NONE);
    }

    TestServer(Path directory, Limits limits, Optional<Path> policies, Consumer<Genesis> more, HostHandler handler)
            throws IOException {
        StateStore store = new MemoryStore();
        Genesis genesis = new Genesis(store);
        Stream.of(ALICE, BOB, AGENT).forEach(key -> genesis.account(Account.of(key.publicKey(), 1000 * TOS)));
        genesis.balance(ALICE.publicKey(), ASSET, -1L);
        SessionKey scoped =
                new SessionKey(-1L, SESSION.publicKey(), 500, TOS, List.of(BOB.publicKey()), List.of(Bytes32.ZERO));
        SessionKey expired = new SessionKey(2, key("expired").publicKey(), 50, 5, List.of(), List.of());
        genesis.agent(agent(AGENT, POLICY), List.of(scoped, expired));
        more.accept(genesis);
        genesis.finish(new Globals(CHAIN, TIP, 0, 0, 0));

        Validators validators = (opened, setUp) -> setUp.apply(Validator.builder(opened.store())
                        .kernel(KernelChoice.SCALAR)
                        .threads(2)
                        .handler(handler))
                .open();
        OpenStore open = OpenStore.atTip(store, directory, ChainRules.DEFAULT);
        service = new ValidatorService(
                new ValidatorService.Setup(open, validators, BlockMode.ATOMIC, Optional.empty(), policies), log::add);
        Token token = Token.read(Files.writeString(directory.resolve("token"), "s3cret\n"));
        offered = service.withBlockMethods();
        http = new HttpServer(offered, token, new Origins(List.of(PAGE)), limits);
        anyone = new Client(http.start(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0)), null);
        operator = anyone.withToken("s3cret");
    }

    static Limits limits(int connections, Duration clientTimeout) {
        return new Limits(connections, connections, clientTimeout, 256 << 20);
    }

    static PrivateKey key(String seed) {
        return PrivateKey.fromSeed(seed.getBytes(StandardCharsets.UTF_8));
    }

    static AgentAccount agent(PrivateKey owner, Bytes32 policy) {
        return new AgentAccount(
                owner.publicKey(), CONTROLLER.publicKey(), policy, false, Optional.empty(), Optional.empty());
    }

    static Address address(PrivateKey key) {
        return Address.of(key.publicKey(), CHAIN);
    }

    static TransactionBuilder draft(PrivateKey source, long nonce, Payload payload) {
        return new TransactionBuilder(CHAIN, source.publicKey(), payload).nonce(nonce);
    }

    static TransactionBuilder payBob(PrivateKey source, long nonce, long amount) {
        return draft(source, nonce, Payload.transfer(BOB.publicKey(), amount));
    }

    /** Applies a block that must be valid. */
    void apply(long topoheight, byte[]... transactions) {
        var result = operator.result("tosval_apply_block", topoheight, List.of(transactions));
        assertThat(result.get("valid").asBoolean()).as("%s", result).isTrue();
    }

    @Override
    public void close() {
        http.close();
        service.close();
        assertThat(log).noneMatch(line -> line.contains("a request failed"));
    }
}
