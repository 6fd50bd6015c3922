package dev.tosval.pipeline;

import dev.tosval.core.Genesis;
import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.primitive.Unsigned;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.Multisig;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.MemoryStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A seeded history in which a few accounts keep changing their keys and using them at once: add then use, revoke then use,
 * rotate, freeze, drain the pool, change co-signers. Some keys hold several roles and some are not points.
 */
final class HazardHistory {
    private static final int ACCOUNTS = 6;
    private static final int KEYS = 40;
    private static final int KEY_IDS = 24;
    private static final int LONGER_THAN_A_RUN = 600;
    private static final Bytes32 NOT_A_POINT = Bytes32.fromHex("01" + "00".repeat(31));
    private static final List<PrivateKey> PRIVATE_KEYS =
            IntStream.range(0, KEYS).mapToObj(i -> Chain.key("hazard " + i)).toList();
    private static final Map<Bytes32, PrivateKey> BY_PUBLIC_KEY =
            PRIVATE_KEYS.stream().collect(Collectors.toMap(PrivateKey::publicKey, key -> key));

    private final SplittableRandom random;

    /** Takes each transaction as a block of its own, only to tell what is likely to be accepted next. */
    private final SequentialValidator scout = new SequentialValidator(genesis());

    private final List<Block> blocks = new ArrayList<>();
    private long topoheight;
    private long scoutTopoheight;

    HazardHistory(long seed, int transactions) {
        random = new SplittableRandom(seed);
        for (int made = 0; made < transactions; ) {
            topoheight += random.nextInt(1, 4);
            Block block = new Block(topoheight);
            if (random.nextBoolean()) {
                block.miner(anyKey(), random.nextInt(1000));
            }
            int size = blocks.size() == 100 ? LONGER_THAN_A_RUN : random.nextInt(12);
            for (int i = 0; i < size; i++, made++) {
                byte[] transaction = transaction();
                scout.apply(new Block(++scoutTopoheight).add(transaction), BlockMode.FILTER);
                block.add(transaction);
            }
            blocks.add(block);
        }
    }

    static MemoryStore genesis() {
        MemoryStore store = new MemoryStore();
        Genesis genesis = new Genesis(store);
        for (int i = 0; i < KEYS; i++) {
            // The poor ones are pools that a few fees drain.
            genesis.account(Account.of(PRIVATE_KEYS.get(i).publicKey(), i < ACCOUNTS ? Chain.FUNDS : 100_000));
        }
        genesis.finish(new Globals(Chain.ID, 0, 0, 0, 0));
        return store;
    }

    List<Block> blocks() {
        return blocks;
    }

    private byte[] transaction() {
        PrivateKey owner = PRIVATE_KEYS.get(random.nextInt(ACCOUNTS));
        Bytes32 source = owner.publicKey();
        StateView state = scout.state();
        Optional<AgentAccount> agent = state.agent(source);
        boolean admin = random.nextInt(3) == 0;
        TransactionBuilder builder = new TransactionBuilder(Chain.ID, source, admin ? change(source, agent) : payment())
                .nonce(state.account(source).orElseThrow().nonce());
        PrivateKey signer = admin && random.nextInt(10) > 0 ? owner : signer(owner, agent, state.sessionKeys(source));
        if (signer == owner) {
            state.multisig(source).ifPresent(multisig -> cosign(builder, multisig));
        }
        byte[] bytes = builder.sign(signer);
        return random.nextInt(100) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }

    private Payload payment() {
        return Payload.transfer(recipient(), random.nextInt(1200));
    }

    private Payload change(Bytes32 source, Optional<AgentAccount> agent) {
        if (agent.isEmpty()) {
            return random.nextInt(4) > 0 ? AgentPayloads.register(anyKey(), Chain.POLICY) : multisig(source);
        }
        return switch (random.nextInt(12)) {
            case 0 -> AgentPayloads.rotateController(anyKey());
            case 1, 2 -> AgentPayloads.setStatus(agent.get().frozen() || random.nextInt(4) > 0 ? 0 : 1);
            case 3 -> AgentPayloads.setEnergyPool(agent.get().controller());
            case 4 -> multisig(source);
            case 5, 6, 7 -> AgentPayloads.revokeSessionKey(random.nextInt(KEY_IDS));
            default -> AgentPayloads.addSessionKey(sessionKey());
        };
    }

    private SessionKey sessionKey() {
        long expiry = random.nextInt(4) == 0 ? topoheight + random.nextInt(6) : Unsigned.MAX;
        List<Bytes32> targets = random.nextBoolean() ? List.of() : List.of(recipient(), recipient());
        return new SessionKey(random.nextInt(KEY_IDS), anyKey(), expiry, 16_000, targets, List.of());
    }

    private Payload multisig(Bytes32 source) {
        List<Bytes32> participants = Stream.generate(this::anyKey)
                .filter(key -> !key.equals(source))
                .distinct()
                .limit(3)
                .toList();
        return random.nextBoolean() ? Payload.deleteMultisig() : Payload.multisig(random.nextInt(1, 3), participants);
    }

    private PrivateKey signer(PrivateKey owner, Optional<AgentAccount> agent, List<SessionKey> sessionKeys) {
        int roll = random.nextInt(10);
        if (roll == 0) {
            return PRIVATE_KEYS.get(random.nextInt(KEYS)); // often revoked, or rotated out
        }
        if (roll < 3 || agent.isEmpty()) {
            return owner;
        }
        Bytes32 key = roll < 5 || sessionKeys.isEmpty()
                ? agent.get().controller()
                : sessionKeys.get(random.nextInt(sessionKeys.size())).publicKey();
        return BY_PUBLIC_KEY.getOrDefault(key, owner);
    }

    private void cosign(TransactionBuilder builder, Multisig multisig) {
        int first = random.nextInt(multisig.participants().size());
        for (int i = 0; i < multisig.threshold(); i++) {
            int id = (first + i) % multisig.participants().size();
            Bytes32 participant =
                    random.nextInt(20) == 0 ? anyKey() : multisig.participants().get(id);
            builder.coSigner(id, BY_PUBLIC_KEY.getOrDefault(participant, Chain.BOB));
        }
    }

    private Bytes32 recipient() {
        return PRIVATE_KEYS.get(random.nextInt(ACCOUNTS, ACCOUNTS + 3)).publicKey();
    }

    private Bytes32 anyKey() {
        return random.nextInt(40) == 0
                ? NOT_A_POINT
                : PRIVATE_KEYS.get(random.nextInt(KEYS)).publicKey();
    }
}
