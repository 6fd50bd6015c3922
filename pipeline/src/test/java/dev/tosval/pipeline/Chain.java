package dev.tosval.pipeline;

import dev.tosval.core.Genesis;
import dev.tosval.core.block.Block;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.store.MemoryStore;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A few funded accounts, and short ways to send from them. */
public final class Chain {
    public static final int ID = 3;
    public static final long TOS = 100_000_000;
    public static final long FUNDS = 1_000 * TOS;
    public static final PrivateKey ALICE = key("alice");
    public static final PrivateKey BOB = key("bob");
    public static final PrivateKey CONTROLLER = key("controller");
    public static final Bytes32 POLICY = key("policy").publicKey();

    private Chain() {}

    public static PrivateKey key(String name) {
        return PrivateKey.fromSeed(name.getBytes(StandardCharsets.UTF_8));
    }

    /** Alice and Bob as plain accounts. */
    public static MemoryStore plain() {
        return start(_ -> {});
    }

    /** Alice as an agent account with these session keys. */
    public static MemoryStore withAgent(List<SessionKey> keys) {
        AgentAccount agent = new AgentAccount(
                ALICE.publicKey(), CONTROLLER.publicKey(), POLICY, false, Optional.empty(), Optional.empty());
        return start(genesis -> genesis.agent(agent, keys));
    }

    private static MemoryStore start(Consumer<Genesis> more) {
        MemoryStore store = new MemoryStore();
        Genesis genesis = new Genesis(store)
                .account(Account.of(ALICE.publicKey(), FUNDS))
                .account(Account.of(BOB.publicKey(), FUNDS));
        more.accept(genesis);
        genesis.finish(new Globals(ID, 0, 0, 0, 0));
        return store;
    }

    public static SessionKey sessionKey(long id, PrivateKey key, Bytes32... targets) {
        return new SessionKey(id, key.publicKey(), 1_000_000, 50 * TOS, List.of(targets), List.of());
    }

    public static byte[] fromAlice(long nonce, Payload payload, PrivateKey signer) {
        return new TransactionBuilder(ID, ALICE.publicKey(), payload)
                .nonce(nonce)
                .sign(signer);
    }

    /** Alice pays Bob 1 TOS. */
    public static byte[] payment(long nonce, PrivateKey signer) {
        return fromAlice(nonce, Payload.transfer(BOB.publicKey(), TOS), signer);
    }

    public static Block block(long topoheight, byte[]... transactions) {
        Block block = new Block(topoheight);
        Arrays.stream(transactions).forEach(block::add);
        return block;
    }

    public static long nonceOfAlice(Validator validator) {
        return validator.read(
                state -> state.account(ALICE.publicKey()).orElseThrow().nonce());
    }

    public static long tip(Validator validator) {
        return validator.read(state -> state.globals().topoheight());
    }
}
