package dev.tosval.audit;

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
import java.util.List;
import java.util.Optional;

/** One agent account, with a controller and session key 1, that sends one transaction in each block. */
public final class Agent {
    public static final long TOS = 100_000_000;
    public static final long KEY_EXPIRY = 20;
    public static final PrivateKey OWNER = key("owner");
    public static final PrivateKey CONTROLLER = key("controller");
    public static final PrivateKey KEY = key("key");
    public static final Bytes32 SHOP = key("shop").publicKey();

    private static final int CHAIN_ID = 3;

    private Agent() {}

    public static PrivateKey key(String name) {
        return PrivateKey.fromSeed(name.getBytes(StandardCharsets.UTF_8));
    }

    public static SessionKey sessionKey(long id, PrivateKey key, long expiry) {
        return new SessionKey(id, key.publicKey(), expiry, 200 * TOS, List.of(SHOP), List.of());
    }

    public static MemoryStore genesis(Bytes32 policyHash) {
        MemoryStore store = new MemoryStore();
        AgentAccount agent = new AgentAccount(
                OWNER.publicKey(), CONTROLLER.publicKey(), policyHash, false, Optional.empty(), Optional.empty());
        new Genesis(store)
                .account(Account.of(OWNER.publicKey(), 10_000 * TOS))
                .agent(agent, List.of(sessionKey(1, KEY, KEY_EXPIRY)))
                .finish(new Globals(CHAIN_ID, 0, 0, 0, 0));
        return store;
    }

    public static byte[] signed(long nonce, Payload payload, PrivateKey signer) {
        return new TransactionBuilder(CHAIN_ID, OWNER.publicKey(), payload)
                .nonce(nonce)
                .sign(signer);
    }

    public static Block block(long nonce, Payload payload, PrivateKey signer) {
        return new Block(nonce + 1).add(signed(nonce, payload, signer));
    }

    public static Payload pay(long tos) {
        return Payload.transfer(SHOP, tos * TOS);
    }
}
