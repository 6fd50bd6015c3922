package dev.tosval.pipeline.oversight;

import static dev.tosval.pipeline.Chain.ALICE;
import static dev.tosval.pipeline.Chain.CONTROLLER;
import static dev.tosval.pipeline.Chain.TOS;
import static dev.tosval.pipeline.oversight.Watched.KEY_1;
import static dev.tosval.pipeline.oversight.Watched.KEY_2;
import static dev.tosval.pipeline.oversight.Watched.STRANGER;
import static dev.tosval.pipeline.oversight.Watched.draft;
import static dev.tosval.pipeline.oversight.Watched.payBob;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.StoreException;
import dev.tosval.pipeline.Chain;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeterminismTest {
    private static final String POLICY = """
            'account':{'limits':[{'asset':'TOS','amount':9000000000,'window':40}]},
            'controller':{'rate':{'transactions':6,'window':30}},'breaker':{'cooldown':15}""";
    private static final List<Block> BLOCKS = history();

    @Test
    void shouldChangeNoVerdictCommitmentOrStateRoot() {
        try (Watched watched = new Watched(POLICY, "");
                Watched bare = new Watched(POLICY, "")) {
            bare.validator.close();
            bare.validator = Validator.builder(bare.store)
                    .mode(BlockMode.FILTER)
                    .kernel(KernelChoice.SCALAR)
                    .open();
            for (Block block : BLOCKS) {
                assertThat(describe(watched.validator.submit(block).join()))
                        .isEqualTo(describe(bare.validator.submit(block).join()));
            }

            assertThat(watched.validator.stateRoot()).isEqualTo(bare.validator.stateRoot());
            assertThat(watched.findings)
                    .extracting(Finding::kind)
                    .contains(
                            FindingKind.SPENDING_LIMIT,
                            FindingKind.RATE_LIMIT,
                            FindingKind.BREAKER_TRIPPED,
                            FindingKind.BREAKER_RESET,
                            FindingKind.OUT_OF_SCOPE_ATTEMPT,
                            FindingKind.AMOUNT_JUMP,
                            FindingKind.NEAR_CAP_SPENDING,
                            FindingKind.SPONSOR_WITHOUT_CONSENT);
        }
    }

    @Test
    void shouldFindTheSameAcrossRestartsRollbacksAndWorkOutsideBlocks() {
        try (Watched straight = new Watched(POLICY, "");
                Watched disturbed = new Watched(POLICY, "")) {
            BLOCKS.forEach(straight.validator::publish);
            straight.validator.flush();

            for (int i = 0; i < BLOCKS.size(); i++) {
                Block block = BLOCKS.get(i);
                disturbed.validator.check(block).join();
                disturbed.validator.build(block).join();
                disturbed.admit(block.transaction(0));
                disturbed.validator.submit(block).join();
                if (i % 7 == 3) {
                    disturbed.validator.rollback(4).join();
                    long tip = Chain.tip(disturbed.validator);
                    disturbed.findings.removeIf(finding -> finding.topoheight() > tip);
                    BLOCKS.subList(i - 3, i + 1).forEach(disturbed.validator::publish);
                }
                if (i % 10 == 5) {
                    disturbed.restart();
                }
            }
            disturbed.validator.flush();

            assertThat(disturbed.findings).isNotEmpty().isEqualTo(straight.findings);
        }
    }

    @Test
    void shouldRefuseAStoreWhoseNotesAreOfANewerFormat() {
        try (Watched chain = new Watched(POLICY)) {
            chain.validator.close();
            RecordList newer = new RecordList();
            newer.add(new RecordKey().set(new byte[] {(byte) 0xf0}, 0, 1), new byte[] {2}, 0, 1);
            chain.store.load(newer);
            chain.restart();

            assertThatThrownBy(() -> chain.dryRun(draft(0, payBob(1)).sign(KEY_1)))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("version 2, which is newer");
        }
    }

    private static String describe(BlockResult result) {
        return result.commitment()
                + IntStream.range(0, result.size())
                        .mapToObj(result::transaction)
                        .toList()
                        .toString();
    }

    private static List<Block> history() {
        SplittableRandom random = new SplittableRandom(6);
        List<Block> blocks = new ArrayList<>();
        long nonce = 0;
        for (int number = 1; number <= 45; number++) {
            Block block = new Block(5L * number);
            for (int i = random.nextInt(1, 5); i > 0; i--) {
                PrivateKey signer = List.of(KEY_1, KEY_2, CONTROLLER).get(random.nextInt(3));
                boolean draining = number >= 25 && number < 30;
                block.add(draft(nonce++, payBob(draining ? 48 * TOS : TOS)).sign(draining ? KEY_1 : signer));
            }
            if (number % 9 == 0) {
                block.add(draft(nonce, Payload.transfer(STRANGER, 1)).sign(KEY_2));
                block.add(draft(nonce++, AgentPayloads.setEnergyPool(CONTROLLER.publicKey()))
                        .sign(ALICE));
            }
            blocks.add(block);
        }
        return blocks;
    }
}
