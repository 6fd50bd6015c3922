package dev.tosval.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.pipeline.event.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pipeline against its plain twin, the sequential validator. */
@Timeout(120)
class EquivalenceTest {
    private static final int TRANSACTIONS = 1_500;

    @ParameterizedTest(name = "seed {0}, {1} threads, {2}")
    @CsvSource({"1, 1, SCALAR", "2, 2, AUTO", "3, 21, AUTO", "4, 3, VECTOR"})
    void shouldEqualTheSequentialValidatorWhenKeysChangeWithinBlocks(long seed, int threads, KernelChoice kernel) {
        List<Block> blocks = new HazardHistory(seed, TRANSACTIONS).blocks();
        SequentialValidator twin = new SequentialValidator(HazardHistory.genesis());
        List<BlockResult> expected = blocks.stream()
                .map(block -> twin.apply(block, BlockMode.FILTER))
                .toList();

        List<BlockResult> actual = new ArrayList<>();
        try (Validator validator = open(BlockMode.FILTER, threads)
                .kernel(kernel)
                .listener(result -> actual.add(result.copy()))
                .open()) {
            blocks.forEach(validator::publish);
            validator.flush();

            assertThat(lines(actual)).isEqualTo(lines(expected));
            assertThat(validator.stateRoot()).isEqualTo(twin.stateRoot());
            assertThat(validator.statistics().fallbacks())
                    .as("guessing does nearly all the work")
                    .isLessThan(TRANSACTIONS / 5);
        }
        List<TransactionResult> results =
                expected.stream().flatMap(EquivalenceTest::results).toList();
        assertThat(results)
                .filteredOn(TransactionResult::isAccepted)
                .extracting(TransactionResult::signer)
                .contains(SignerRole.values());
        assertThat(results)
                .extracting(TransactionResult::verdict)
                .contains(
                        Verdict.INVALID_SIGNATURE,
                        Verdict.AGENT_ACCOUNT_FROZEN,
                        Verdict.AGENT_ACCOUNT_POLICY_VIOLATION,
                        Verdict.INVALID_FORMAT);
    }

    /** A rollback leaves the key rings describing a state that is gone, so the apply stage has to verify. */
    @ParameterizedTest(name = "seed {0}, {1} threads")
    @CsvSource({"5, 1", "6, 2", "7, 14"})
    void shouldEqualTheSequentialValidatorWhenItsHintsAreStale(long seed, int threads) {
        List<Block> blocks = new HazardHistory(seed, TRANSACTIONS / 3).blocks();
        SequentialValidator twin = new SequentialValidator(HazardHistory.genesis());
        List<BlockResult> expected = blocks.stream()
                .map(block -> twin.apply(block, BlockMode.FILTER))
                .toList();

        try (Validator validator = open(BlockMode.FILTER, threads).open()) {
            for (int i = 0; i < blocks.size(); i++) {
                List<Block> future = blocks.subList(i, Math.min(i + 6, blocks.size()));
                future.forEach(validator::publish);
                validator.rollback(future.size()).join();

                assertThat(lines(List.of(validator.submit(blocks.get(i)).join())))
                        .isEqualTo(lines(List.of(expected.get(i))));
            }
            assertThat(validator.stateRoot()).isEqualTo(twin.stateRoot());
            Statistics statistics = validator.statistics();
            assertThat(statistics.fallbacks()).as("both paths ran").isBetween(1L, statistics.transactions() / 2);
        }
    }

    @Test
    void shouldEqualTheSequentialValidatorWhenAtomicBlocksAreRejected() {
        List<Block> blocks = new HazardHistory(8, TRANSACTIONS / 2).blocks();
        SequentialValidator twin = new SequentialValidator(HazardHistory.genesis());
        List<BlockResult> expected = new ArrayList<>();
        List<BlockResult> actual = new ArrayList<>();

        try (Validator validator = open(BlockMode.ATOMIC, 14)
                .listener(result -> actual.add(result.copy()))
                .open()) {
            for (Block block : blocks) {
                Block valid = BuiltBlock.of(block, twin.check(block, BlockMode.FILTER))
                        .block();
                for (Block attempt : valid.size() == block.size() ? List.of(block) : List.of(block, valid)) {
                    expected.add(twin.apply(attempt, BlockMode.ATOMIC));
                    validator.publish(attempt);
                }
            }
            validator.flush();

            assertThat(lines(actual)).isEqualTo(lines(expected));
            assertThat(validator.stateRoot()).isEqualTo(twin.stateRoot());
        }
        assertThat(expected).extracting(BlockResult::isValid).contains(true, false);
    }

    private static ValidatorBuilder open(BlockMode mode, int threads) {
        return Validator.builder(HazardHistory.genesis())
                .mode(mode)
                .threads(threads)
                .keyCacheBytes(1 << 20);
    }

    static Stream<TransactionResult> results(BlockResult block) {
        return IntStream.range(0, block.size()).mapToObj(block::transaction);
    }

    static List<String> lines(List<BlockResult> blocks) {
        return blocks.stream()
                .flatMap(block -> Stream.concat(
                        results(block)
                                .map(tx -> tx.hash() + " " + tx + " " + tx.signer() + " " + tx.keyId() + " "
                                        + tx.feePayer()),
                        Stream.of(block + " " + block.commitment())))
                .toList();
    }
}
