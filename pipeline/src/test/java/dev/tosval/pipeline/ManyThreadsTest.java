package dev.tosval.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.state.StateView;
import dev.tosval.pipeline.event.BlockListener;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every way of sharing out the stages against the sequential validator, on large blocks with rollbacks between them. {@code
 * -Dcrowd.seeds=N} runs more histories.
 */
@Timeout(600)
class ManyThreadsTest {
    private static final int LARGE_BLOCKS = 5;

    /** The apply thread alone, then a committer, then lanes and a hasher too. */
    private static final List<Integer> THREADS = List.of(5, 7, 24);

    /** Notes whether each call found the state that the listener's contract promises. */
    private static final class Witness implements BlockListener {
        final Set<Thread> threads = new HashSet<>();
        final List<String> broken = new ArrayList<>();
        volatile Validator validator;

        @Override
        public boolean approve(BlockResult result) {
            see(Chain.tip(validator) == result.topoheight() - 1, "approve " + result);
            return true;
        }

        @Override
        public void onBlock(BlockResult result) {
            see(validator.read(StateView::commitment).equals(result.commitment()), "onBlock " + result);
        }

        @Override
        public void onRollback(long topoheight) {
            see(Chain.tip(validator) == topoheight, "onRollback " + topoheight);
        }

        @Override
        public void beforeSync() {
            see(true, "beforeSync");
        }

        private void see(boolean asPromised, String call) {
            threads.add(Thread.currentThread());
            if (!asPromised) {
                broken.add(call);
            }
        }
    }

    static Stream<Arguments> histories() {
        return LongStream.rangeClosed(1, Long.getLong("crowd.seeds", 1))
                .boxed()
                .flatMap(seed -> Stream.of(RuleBook.values()).map(rules -> Arguments.of(rules, seed)));
    }

    @ParameterizedTest(name = "{0} rules, seed {1}")
    @MethodSource("histories")
    void shouldEqualTheSequentialValidator(RuleBook rules, long seed) {
        CrowdHistory history = new CrowdHistory(rules, seed, LARGE_BLOCKS);
        SequentialValidator twin =
                SequentialValidator.builder(history.genesis()).rules(rules).open();
        List<BlockResult> expected = history.blocks().stream()
                .map(block -> twin.apply(block, BlockMode.FILTER))
                .toList();
        List<TransactionResult> verdicts =
                expected.stream().flatMap(EquivalenceTest::results).toList();
        assertThat(expected).allMatch(BlockResult::isValid);
        assertThat(verdicts.stream().filter(TransactionResult::isAccepted).count())
                .isGreaterThan(verdicts.size() * 3L / 4);
        assertThat(verdicts).extracting(TransactionResult::verdict).contains(Verdict.INVALID_SIGNATURE);

        for (int threads : rules == RuleBook.SOUND ? THREADS : THREADS.subList(2, 3)) {
            compare(history, rules, threads, seed, expected, twin.stateRoot());
        }
    }

    @Test
    void shouldStopAtTheFirstRejectionOfAnAtomicBlockThatLanesJudge() {
        CrowdHistory history = new CrowdHistory(RuleBook.SOUND, 1, 1);
        Block block = history.blocks().getFirst();
        BlockResult expected = new SequentialValidator(history.genesis()).apply(block, BlockMode.ATOMIC);

        try (Validator validator =
                Validator.builder(history.genesis()).threads(THREADS.getLast()).open()) {
            assertThat(EquivalenceTest.lines(List.of(validator.submit(block).join())))
                    .isEqualTo(EquivalenceTest.lines(List.of(expected)));
            assertThat(expected.isValid()).isFalse();
        }
    }

    private static void compare(
            CrowdHistory history, RuleBook rules, int threads, long seed, List<BlockResult> expected, Bytes32 root) {
        Witness witness = new Witness();
        try (Validator validator = Validator.builder(history.genesis())
                .rules(rules)
                .mode(BlockMode.FILTER)
                .threads(threads)
                .keyCacheBytes(4 << 20)
                .listener(witness)
                .open()) {
            witness.validator = validator;
            List<Integer> order = new ArrayList<>();
            List<BlockResult> actual = submitWithDetours(validator, history.blocks(), seed, order);

            assertThat(EquivalenceTest.lines(actual))
                    .as("%d threads", threads)
                    .isEqualTo(EquivalenceTest.lines(
                            order.stream().map(expected::get).toList()));
            assertThat(validator.stateRoot()).isEqualTo(root);
            if (rules == RuleBook.SOUND && threads == THREADS.getLast()) {
                assertThat(validator.judgedInLanes())
                        .as("both paths ran")
                        .isBetween(300L, validator.statistics().transactions() - 1);
            }
        }
        assertThat(witness.broken).isEmpty();
        assertThat(witness.threads).hasSize(1);
    }

    /** Now and then a block is checked first, or the last ones are rolled back and sent again. Nothing waits in between. */
    private static List<BlockResult> submitWithDetours(
            Validator validator, List<Block> blocks, long seed, List<Integer> order) {
        SplittableRandom random = new SplittableRandom(seed);
        List<CompletableFuture<BlockResult>> results = new ArrayList<>();
        for (int next = 0; next < blocks.size(); next++) {
            if (next % 7 == 0) {
                results.add(validator.check(blocks.get(next)));
                order.add(next);
            }
            int undone = next % 4 == 3 ? random.nextInt(1, 3) : 0;
            if (undone > 0) {
                var _ = validator.rollback(undone);
            }
            for (int index = next - undone; index <= next; index++) {
                results.add(validator.submit(blocks.get(index)));
                order.add(index);
            }
        }
        return results.stream().map(CompletableFuture::join).toList();
    }
}
