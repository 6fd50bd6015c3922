package dev.tosval.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.MemoryStore;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A devnet under both rule sets, on which each transaction sent is a block of its own. */
public final class ExtensionChain {
    public static final int CHAIN_ID = 3;
    public static final long FUNDS = 1_000_000_000_000L;
    public static final long FEE = 10_000;
    public static final Bytes32 TOS = Bytes32.ZERO;
    public static final Bytes32 GOLD = Bytes32.fromHex("77".repeat(32));
    public static final PrivateKey ALICE = key("alice");
    public static final PrivateKey BOB = key("bob");
    public static final PrivateKey CAROL = key("carol");
    public static final PrivateKey DAVE = key("dave");
    public static final PrivateKey CONTROLLER = key("controller");
    public static final PrivateKey SESSION = key("session");

    private final SequentialValidator validator;

    public ExtensionChain() {
        this(_ -> {});
    }

    /** Starts with four accounts that hold TOS, of which Alice and Carol also hold gold. */
    public ExtensionChain(Consumer<Genesis> more) {
        MemoryStore store = new MemoryStore();
        Genesis genesis = new Genesis(store, EnumSet.allOf(Extension.class));
        Stream.of(ALICE, BOB, CAROL, DAVE).forEach(key -> genesis.account(Account.of(key.publicKey(), FUNDS)));
        Stream.of(ALICE, CAROL).forEach(key -> genesis.balance(key.publicKey(), GOLD, FUNDS));
        more.accept(genesis);
        genesis.finish(new Globals(CHAIN_ID, 0, 0, 0, 0));
        validator = new SequentialValidator(store);
    }

    public static PrivateKey key(String name) {
        return PrivateKey.fromSeed(name.getBytes(StandardCharsets.UTF_8));
    }

    public StateView state() {
        return validator.state();
    }

    public long topoheight() {
        return state().globals().topoheight();
    }

    public long balance(PrivateKey account, Bytes32 asset) {
        return state().balance(account.publicKey(), asset).orElse(0);
    }

    public void emptyBlockAt(long topoheight) {
        validator.apply(new Block(topoheight), BlockMode.ATOMIC);
    }

    public TransactionBuilder builder(Bytes32 account, Payload payload) {
        return new TransactionBuilder(CHAIN_ID, account, payload)
                .nonce(state().account(account).orElseThrow().nonce());
    }

    public TransactionResult send(byte[] transaction) {
        return validator
                .apply(new Block(topoheight() + 1).add(transaction), BlockMode.FILTER)
                .transaction(0);
    }

    /** Sends a transaction that must be accepted, and returns its hash. */
    public Bytes32 accepts(PrivateKey account, Payload payload) {
        return gives(Verdict.ACCEPTED, account, payload);
    }

    public Bytes32 gives(Verdict verdict, PrivateKey account, Payload payload) {
        return gives(verdict, account, account, payload);
    }

    public Bytes32 gives(Verdict verdict, PrivateKey account, PrivateKey signer, Payload payload) {
        TransactionResult result = send(builder(account.publicKey(), payload).sign(signer));
        assertThat(result.verdict()).as(result.reason()).isEqualTo(verdict);
        assertThat(result.reason()).doesNotContain("{");
        return Objects.requireNonNull(result.hash());
    }

    /** Makes an agent account with {@link #CONTROLLER} and the key {@link #SESSION}. */
    public void delegate(PrivateKey account, long cap, List<Bytes32> targets, List<Bytes32> assets) {
        accepts(account, AgentPayloads.register(CONTROLLER.publicKey(), GOLD));
        accepts(account, AgentPayloads.addSessionKey(new SessionKey(1, SESSION.publicKey(), -1, cap, targets, assets)));
    }
}
