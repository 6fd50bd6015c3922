package dev.tosval.core.internal.noderules;

import static dev.tosval.core.ExtensionChain.ALICE;
import static dev.tosval.core.ExtensionChain.BOB;
import static dev.tosval.core.ExtensionChain.CAROL;
import static dev.tosval.core.ExtensionChain.CONTROLLER;
import static dev.tosval.core.internal.noderules.NodeChain.FEE;
import static dev.tosval.core.internal.noderules.NodeChain.draft;
import static dev.tosval.core.internal.noderules.NodeChain.holding;
import static dev.tosval.core.internal.noderules.NodeChain.pay;
import static dev.tosval.core.internal.noderules.NodeChain.sponsored;
import static dev.tosval.core.internal.noderules.NodeChain.verdicts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.builder.FeeType;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.engine.BlockExecutor;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.keys.PrivateKey;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Candidates that often overdraw a shared pool, lack energy or have old references. */
class BuildingTest {
    private static final List<PrivateKey> SENDERS = List.of(ALICE, BOB, CAROL, CONTROLLER);
    private static final long SEED = 10;

    private final Random random = new Random(SEED);

    @Test
    void shouldOfferOnlyBlocksInWhichEveryTransactionRunsToItsEnd() {
        NodeChain chain = new NodeChain(genesis -> {
            SENDERS.forEach(key -> genesis.account(holding(key, 8 * FEE)));
            genesis.agent(sponsored(ALICE), List.of()).agent(sponsored(BOB), List.of());
        });
        Set<String> avoided = new HashSet<>();
        int offered = 0;
        for (int round = 0; round < 40; round++) {
            Block candidates = candidates(chain);
            BlockResult unscreened = chain.validator.check(candidates, BlockMode.FILTER);
            avoided.addAll(unscreened.isValid() ? verdicts(unscreened) : List.of("fault"));

            Block block = build(chain, candidates);
            block.miner(SENDERS.get(random.nextInt(SENDERS.size())).publicKey(), FEE);
            BlockResult applied = chain.validator.apply(block, BlockMode.ATOMIC);

            assertThat(applied.isValid()).as("seed %d: %s", SEED, applied).isTrue();
            assertThat(applied.accepted()).as("seed %d: %s", SEED, applied).isEqualTo(block.size());
            offered += block.size();
        }
        assertThat(avoided).contains("fault", "execute:Overflow", "execute:InsufficientEnergy");
        assertThat(offered).isGreaterThan(40);
    }

    private Block candidates(NodeChain chain) {
        Block block = chain.next();
        Map<PrivateKey, Long> nonces = new HashMap<>();
        for (int i = 0; i < 6; i++) {
            PrivateKey source = SENDERS.get(random.nextInt(SENDERS.size()));
            PrivateKey target = SENDERS.get((SENDERS.indexOf(source) + 1 + random.nextInt(3)) % SENDERS.size());
            long nonce = nonces.merge(source, chain.nonce(source), (last, _) -> last + 1);
            block.add(draft(source, nonce, chain.tip() - random.nextInt(3), pay(target, random.nextLong(3 * FEE)))
                    .feeType(random.nextInt(10) == 0 ? FeeType.ENERGY : FeeType.TOS)
                    .sign(source));
        }
        return block;
    }

    private static Block build(NodeChain chain, Block candidates) {
        BlockExecutor executor = new BlockExecutor(new Ledger(chain.store), HostHandler.NONE, null, null);
        BlockResult screened = NodeChain.run(executor, candidates, Purpose.BUILD);
        assertThat(verdicts(screened)).hasSize(candidates.size()).noneMatch(name -> name.startsWith("execute"));
        Block block = chain.next();
        for (int i = 0; i < screened.size(); i++) {
            if (screened.transaction(i).isAccepted()) {
                block.add(candidates.transaction(i));
            }
        }
        return block;
    }
}
