package dev.tosval.history.internal.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tosval.core.Genesis;
import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.MemoryStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SyntheticHistoryTest {
    private static final TransactionDecoder DECODER = new TransactionDecoder(List.of());

    private final MemoryStore store = new MemoryStore();

    @ParameterizedTest
    @EnumSource(names = "KEY_SCAN", mode = EnumSource.Mode.EXCLUDE)
    void shouldHaveEveryTransactionAccepted(Workload workload) {
        List<TransactionResult> results = replay(new SyntheticHistory(workload, 150, 7, 10));

        assertThat(results).hasSize(150).allMatch(TransactionResult::isAccepted);
    }

    @Test
    void shouldUseAddedKeysAndKeepEachAgentNearEight() {
        SyntheticHistory history = new SyntheticHistory(Workload.AGENTS, 1_000, 7, 2);

        List<TransactionResult> results = replay(history);

        assertThat(results).allMatch(TransactionResult::isAccepted).anyMatch(result -> result.keyId() > 8);
        StateView state = new SequentialValidator(store).state();
        List<Bytes32> agents =
                transactions(history).map(TransactionView::source).distinct().toList();
        assertThat(agents)
                .filteredOn(
                        agent -> state.agent(agent).orElseThrow().energyPool().isPresent())
                .hasSize(1);
        assertThat(agents)
                .hasSize(2)
                .allSatisfy(agent -> assertThat(state.sessionKeys(agent))
                        .hasSizeBetween(7, 9)
                        .allMatch(key -> Set.copyOf(key.allowedTargets()).size() == 2));
    }

    @Test
    void shouldMixTheRolesAsStated() {
        Population population = new AgentPopulation(1, 1, false, new SplittableRandom(1));
        AgentPlan agent = population.agents().getFirst();
        Map<String, Long> counts = Stream.generate(population.traffic(new SplittableRandom(2)))
                .limit(50_000)
                .collect(Collectors.groupingBy(
                        draft -> draft.signer().equals(agent.owner())
                                ? "owner, type " + draft.payload().get().type()
                                : draft.signer().equals(agent.controller()) ? "controller" : "session",
                        Collectors.counting()));

        assertThat(counts.get("session")).isCloseTo(35_000, within(400L));
        assertThat(counts.get("controller")).isCloseTo(10_000, within(300L));
        assertThat(counts.get("owner, type 1")).isCloseTo(4_000, within(200L));
        assertThat(counts.get("owner, type 23")).isCloseTo(1_000, within(100L));
    }

    @Test
    void shouldLetHalfOfKeyScanReachTheSignatureCheckAndFailIt() {
        List<TransactionResult> results = replay(new SyntheticHistory(Workload.KEY_SCAN, 4, 7, 1));

        assertThat(results)
                .extracting(TransactionResult::verdict)
                .containsExactlyInAnyOrder(
                        Verdict.ACCEPTED, Verdict.ACCEPTED, Verdict.INVALID_SIGNATURE, Verdict.INVALID_SIGNATURE);
    }

    @Test
    void shouldLetNoColdAccountSignTwice() {
        SyntheticHistory history = new SyntheticHistory(Workload.COLD, 60, 7, 20);

        assertThat(history.accountCount()).isEqualTo(60);
        assertThat(transactions(history).map(TransactionView::source))
                .hasSize(60)
                .doesNotHaveDuplicates();
    }

    @Test
    void shouldFillBlocksAsTheWorkloadSays() {
        assertThat(new SyntheticHistory(Workload.TRANSFERS, 4_001, 7, 2).blocks())
                .extracting(Block::size)
                .containsExactly(4_000, 1);
        assertThat(new SyntheticHistory(Workload.SMALL_BLOCKS, 400, 7, 1).blocks())
                .extracting(Block::size)
                .containsOnly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
    }

    @Test
    void shouldDependOnTheSeedAndNotOnTheThreads() throws Exception {
        assertThat(hashes(7, 1)).isEqualTo(hashes(7, 5)).doesNotContainAnyElementsOf(hashes(8, 1));
    }

    private static List<Bytes32> hashes(long seed, int threads) throws Exception {
        try (ForkJoinPool pool = new ForkJoinPool(threads)) {
            SyntheticHistory history = new SyntheticHistory(Workload.SMALL_BLOCKS, 100, seed, 2);
            return pool.submit(() ->
                            transactions(history).map(TransactionView::hash).toList())
                    .get();
        }
    }

    private static Stream<TransactionView> transactions(SyntheticHistory history) {
        List<TransactionView> all = new ArrayList<>();
        history.blocks()
                .forEach(block ->
                        IntStream.range(0, block.size()).forEach(i -> all.add(DECODER.decode(block.transaction(i)))));
        return all.stream();
    }

    private List<TransactionResult> replay(SyntheticHistory history) {
        history.writeGenesis(new Genesis(store));
        SequentialValidator validator = new SequentialValidator(store);
        List<TransactionResult> results = new ArrayList<>();
        for (Block block : history.blocks()) {
            BlockResult result = validator.apply(block, BlockMode.FILTER);
            IntStream.range(0, result.size()).mapToObj(result::transaction).forEach(results::add);
        }
        return results;
    }
}
