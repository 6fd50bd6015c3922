package dev.tosval.pipeline;

import static dev.tosval.pipeline.Chain.ALICE;
import static dev.tosval.pipeline.Chain.BOB;
import static dev.tosval.pipeline.Chain.block;
import static dev.tosval.pipeline.Chain.nonceOfAlice;
import static dev.tosval.pipeline.Chain.payment;
import static dev.tosval.pipeline.Chain.tip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.primitive.Unsigned;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.pipeline.event.HaltedException;
import dev.tosval.pipeline.mempool.Mempool;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ValidatorTest {
    @ParameterizedTest
    @EnumSource(WaitPolicy.class)
    void shouldAnswerALoneTransactionWithoutAFlush(WaitPolicy policy) {
        try (Validator validator =
                Validator.builder(Chain.plain()).threads(2).waitPolicy(policy).open()) {
            assertThat(validator.submit(block(1, payment(0, ALICE))).join().accepted())
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void shouldLoseNothingWhenClosedAtOnce(int threads) {
        List<Long> heard = new ArrayList<>();
        try (Validator validator = Validator.builder(Chain.plain())
                .threads(threads)
                .listener(result -> heard.add(result.topoheight()))
                .open()) {
            Block reused = new Block(0);
            LongStream.rangeClosed(1, 20_000).forEach(topoheight -> validator.publish(reused.reset(topoheight)));
        }
        assertThat(heard).isEqualTo(LongStream.rangeClosed(1, 20_000).boxed().toList());
    }

    @Test
    void shouldCommitNothingWhenOnlyChecking() {
        try (Validator validator = Validator.builder(Chain.plain()).open()) {
            Bytes32 root = validator.stateRoot();
            BlockResult checked = validator.check(block(1, payment(0, ALICE))).join();

            assertThat(validator.stateRoot()).isEqualTo(root);
            assertThat(validator.submit(block(1, payment(0, ALICE))).join().commitment())
                    .isEqualTo(checked.commitment());
        }
    }

    @Test
    void shouldBuildAValidBlockWithinTheSizeLimit() {
        List<Transfer> entries = Collections.nCopies(500, Transfer.of(BOB.publicKey(), 1));
        Block candidates = block(1, payment(9, ALICE));
        for (int nonce = 0; nonce < 37; nonce++) {
            candidates.add(Chain.fromAlice(nonce, Payload.transfers(entries), ALICE));
        }
        candidates.add(payment(35, ALICE)); // small enough for what is left

        try (Validator validator = Validator.builder(Chain.plain()).open()) {
            BuiltBlock built = validator.build(candidates).join();

            assertThat(built.candidates().getFirst().verdict()).isEqualTo(Verdict.INVALID_NONCE);
            assertThat(built.candidates().get(36).verdict()).isEqualTo(Verdict.NO_ROOM);
            assertThat(built.block().size()).isEqualTo(36); // 35 of 36,659 bytes fit in 1,310,720
            assertThat(tip(validator)).isZero();
            assertThat(validator.submit(built.block()).join().accepted()).isEqualTo(36);
        }
    }

    @Test
    void shouldRollBackExactlyAndNoFurtherThanTheStoreCan() {
        try (Validator validator = Validator.builder(Chain.plain()).open()) {
            Bytes32 commitment =
                    validator.submit(block(1, payment(0, ALICE))).join().commitment();
            Bytes32 root = validator.stateRoot();
            validator.publish(block(5, Chain.fromAlice(1, Payload.transfer(Chain.POLICY, 5), ALICE)));
            validator.publish(block(6));

            assertThatThrownBy(validator.rollback(4)::join).hasCauseInstanceOf(IllegalArgumentException.class);
            validator.rollback(2).join();

            assertThat(validator.stateRoot()).isEqualTo(root);
            assertThat(validator.read(StateView::commitment)).isEqualTo(commitment);
            assertThat(validator.submit(block(2, payment(1, ALICE))).join().isValid())
                    .isTrue();
        }
    }

    @Test
    void shouldNeverShowAReaderHalfABlock() {
        try (Validator validator = Validator.builder(Chain.plain()).open()) {
            CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
                LongStream.range(0, 300)
                        .forEach(i ->
                                validator.publish(block(i + 1, payment(2 * i, ALICE), payment(2 * i + 1, ALICE))));
                validator.flush();
            });
            do {
                long[] seen = validator.read(state -> new long[] {
                    state.globals().topoheight(),
                    state.account(ALICE.publicKey()).orElseThrow().nonce(),
                    state.account(BOB.publicKey()).orElseThrow().balance()
                });
                assertThat(seen).containsExactly(seen[0], 2 * seen[0], Chain.FUNDS + 2 * seen[0] * Chain.TOS);
            } while (!writer.isDone());
            writer.join();
            assertThat(nonceOfAlice(validator)).isEqualTo(600);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void shouldGoOnAfterASubmittedBlockThatCannotBeJudged(int threads) {
        try (Validator validator =
                Validator.builder(Chain.plain()).threads(threads).open()) {
            validator.publish(block(3));

            assertThatThrownBy(validator.submit(block(3))::join).hasCauseInstanceOf(BadBlockException.class);
            assertThatThrownBy(validator.submit(block(4, payment(0, ALICE)).miner(BOB.publicKey(), Unsigned.MAX))::join)
                    .hasMessageContaining("overflow");
            assertThat(validator.submit(block(4, payment(0, ALICE))).join().isValid())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void shouldKeepTheValidPrefixWhenHaltingOnAnInvalidBlock(int threads) {
        try (Validator validator = Validator.builder(Chain.plain())
                .threads(threads)
                .haltOnInvalidBlock(true)
                .open()) {
            validator.publish(block(1, payment(0, ALICE)));
            CompletableFuture<BlockResult> invalid = validator.submit(block(2, payment(1, ALICE), payment(2, BOB)));
            CompletableFuture<BlockResult> later = validator.submit(block(3));

            assertThat(invalid.join().transaction(1).verdict()).isEqualTo(Verdict.INVALID_SIGNATURE);
            assertThatThrownBy(later::join).hasCauseInstanceOf(HaltedException.class);
            assertThat(nonceOfAlice(validator)).isEqualTo(1);
        }
    }

    @Test
    void shouldRefuseAStoreWithNoGenesisOrOtherRuleSets() {
        assertThatThrownBy(Validator.builder(new MemoryStore())::open).hasMessageContaining("no genesis");
        assertThatThrownBy(Validator.builder(Chain.plain()).extensions(Set.of(Extension.ESCROW))::open)
                .hasMessage("the store was started with the rule sets [], not [escrow]");
        assertThatThrownBy(Validator.builder(Chain.plain()).rules(RuleBook.NODE)::open)
                .hasMessageContaining("started under the sound rules");
    }

    @Test
    void shouldCreditTheDeveloperOfABuiltBlock() {
        try (Validator validator = Validator.builder(Chain.plain()).open()) {
            validator.publish(
                    validator.build(block(1).developerReward(7)).join().block());
            validator.flush();

            long balance = validator.read(
                    state -> state.balance(Block.DEVELOPER, Bytes32.ZERO).orElseThrow());
            assertThat(balance).isEqualTo(7);
        }
    }

    @Test
    void shouldTakeNoMoreThreadsByDefaultThanTheHeapCanKeepBusy() {
        assertThat(ValidatorBuilder.defaultThreads(32, 128L << 20)).isEqualTo(16);
        assertThat(ValidatorBuilder.defaultThreads(32, 1L << 30)).isEqualTo(31);
        assertThat(ValidatorBuilder.defaultThreads(2, 16L << 20)).isEqualTo(2);
    }

    @Test
    void shouldRefuseRequestsWhenClosed() {
        Validator validator = Validator.builder(Chain.plain()).open();
        Mempool mempool = validator.mempool();
        validator.close();
        validator.close();

        assertThatThrownBy(() -> validator.publish(block(1))).hasMessage("the validator is closed");
        assertThatThrownBy(mempool::size).hasMessage("the validator is closed");
    }
}
