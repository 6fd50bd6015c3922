package dev.tosval.pipeline;

import dev.tosval.core.Genesis;
import dev.tosval.core.block.Block;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.EnergyPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.EnergyRecords.Share;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.MemoryStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A seeded history of large blocks in which many senders are linked in every way that lanes must notice: pools that several
 * agents share and drain, pools that send, pools that change hands, delegations, new receivers, a second asset, and credits
 * that overflow.
 */
final class CrowdHistory {
    private static final int ACCOUNTS = 120;
    private static final int POOLS = 6;
    private static final int FIRST_AGENT = 60;
    private static final Bytes32 ASSET = Chain.key("asset").publicKey();
    private static final Bytes32 NEARLY_FULL = Chain.key("nearly full").publicKey();
    private static final List<PrivateKey> KEYS =
            IntStream.range(0, ACCOUNTS).mapToObj(i -> Chain.key("crowd " + i)).toList();

    private final RuleBook rules;
    private final SplittableRandom random;
    private final long[] nonces = new long[ACCOUNTS];
    private final int[] controllers =
            IntStream.range(0, ACCOUNTS).map(i -> i % POOLS).toArray();
    private final boolean[] hasPool = new boolean[ACCOUNTS];
    private final boolean[] hasKey = new boolean[ACCOUNTS];
    private final List<Block> blocks = new ArrayList<>();
    private long topoheight;

    CrowdHistory(RuleBook rules, long seed, int largeBlocks) {
        this.rules = rules;
        random = new SplittableRandom(seed);
        IntStream.range(FIRST_AGENT, ACCOUNTS).forEach(i -> hasPool[i] = true);
        for (int large = 0; large < largeBlocks; large++) {
            addBlock(random.nextInt(300, 700), large % 3);
            for (int small = random.nextInt(4); small > 0; small--) {
                addBlock(random.nextInt(6), 2);
            }
        }
    }

    MemoryStore genesis() {
        MemoryStore store = new MemoryStore();
        Genesis genesis = new Genesis(store).rules(rules).account(Account.of(NEARLY_FULL, -1 - 3 * Chain.TOS));
        for (int i = 0; i < ACCOUNTS; i++) {
            boolean poorPool = i < POOLS / 2 && rules == RuleBook.SOUND; // the node faults when one runs dry
            genesis.account(Account.of(key(i), poorPool ? 700_000 : 100 * Chain.FUNDS))
                    .balance(key(i), ASSET, Chain.FUNDS);
        }
        for (int i = FIRST_AGENT; i < ACCOUNTS; i++) {
            Bytes32 pool = key(i % POOLS);
            genesis.agent(
                    new AgentAccount(key(i), pool, Chain.POLICY, false, Optional.of(pool), Optional.empty()),
                    List.of());
        }
        genesis.finish(new Globals(Chain.ID, 0, 0, 0, 0));
        return store;
    }

    List<Block> blocks() {
        return blocks;
    }

    /** The higher the level, the more kinds of link the block has: with all of them, few turns would be kept. */
    private void addBlock(int size, int level) {
        Block block = new Block(++topoheight).miner(key(random.nextInt(ACCOUNTS)), 1000);
        block.developerReward(random.nextInt(2));
        // Nothing links the senders of the first block, so lanes keep a turn however the verifiers are scheduled.
        int senders = blocks.isEmpty() ? FIRST_AGENT : ACCOUNTS;
        for (int i = 0; i < size; i++) {
            int source = random.nextInt(POOLS / 2, senders);
            int roll = random.nextInt(400);
            if (roll < 4) {
                block.add(draft(source, payment(source)).nonce(-1).sign(KEYS.get(source)));
            } else if (roll < 8) {
                block.add(draft(source, payment(source)).sign(Chain.BOB));
            } else if (roll < 14 && level > 0) {
                block.add(rarity(source, level));
            } else {
                block.add(usual(source));
            }
        }
        blocks.add(block);
    }

    private byte[] usual(int source) {
        if (source < FIRST_AGENT) {
            return send(source, payment(source), KEYS.get(source));
        }
        if (random.nextInt(20) == 0) {
            hasKey[source] = !hasKey[source];
            Payload change = hasKey[source]
                    ? AgentPayloads.addSessionKey(Chain.sessionKey(1, Chain.CONTROLLER))
                    : AgentPayloads.revokeSessionKey(1);
            return send(source, change, KEYS.get(source));
        }
        // Under the node rules a session key may not pay while a pool does.
        boolean bySession = hasKey[source] && rules == RuleBook.SOUND;
        PrivateKey delegate = bySession ? Chain.CONTROLLER : KEYS.get(controllers[source]);
        return send(source, payment(source), random.nextInt(3) == 0 ? delegate : KEYS.get(source));
    }

    private byte[] rarity(int source, int level) {
        PrivateKey owner = KEYS.get(source);
        if (source >= FIRST_AGENT) {
            hasPool[source] = !hasPool[source];
            controllers[source] = hasPool[source] ? controllers[source] : (controllers[source] + 1) % POOLS;
            Bytes32 controller = key(controllers[source]);
            return send(
                    source,
                    hasPool[source]
                            ? AgentPayloads.setEnergyPool(controller)
                            : AgentPayloads.rotateController(controller),
                    owner);
        }
        if (level == 1) {
            // Only the first few fit, and the sender of a later one stays a nonce behind.
            return send(
                    source,
                    rules == RuleBook.SOUND ? Payload.transfer(NEARLY_FULL, 2 * Chain.TOS) : payment(source),
                    owner);
        }
        Payload linking = random.nextBoolean()
                ? Payload.burn(Bytes32.ZERO, 5)
                : EnergyPayloads.delegate(List.of(new Share(other(source), Chain.TOS)), 3);
        return send(source, linking, owner);
    }

    private Payload payment(int source) {
        Bytes32 receiver =
                random.nextBoolean() ? other(source) : new MutableBytes32().set(random.nextInt(5000), 1, 2, 3);
        Bytes32 asset = random.nextInt(topoheight % 2 == 0 ? 8 : 100_000) == 0 ? ASSET : Bytes32.ZERO;
        return Payload.transfers(List.of(Transfer.of(asset, receiver, 1 + random.nextInt(20_000))));
    }

    private Bytes32 other(int source) {
        return key((source + random.nextInt(1, ACCOUNTS)) % ACCOUNTS);
    }

    private byte[] send(int source, Payload payload, PrivateKey signer) {
        byte[] transaction = draft(source, payload).sign(signer);
        nonces[source]++;
        return transaction;
    }

    private TransactionBuilder draft(int source, Payload payload) {
        return new TransactionBuilder(Chain.ID, key(source), payload)
                .nonce(nonces[source])
                .reference(Bytes32.ZERO, topoheight - 1);
    }

    private static Bytes32 key(int account) {
        return KEYS.get(account).publicKey();
    }
}
