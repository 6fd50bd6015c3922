package dev.tosval.tool.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.internal.admission.AdmissionPool;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Offers each block's transactions to the mempool before the block comes. */
class MempoolVectorsTest {
    /** After it come hundreds of broken proofs, which are slow and tell nothing more about the pool. */
    private static final long LAST_QUICK_BLOCK = 80;

    @Test
    void shouldOfferNothingThatTheNodeWouldRefuseOrFailToExecute() throws IOException {
        List<BlockResult> unscreened = new ArrayList<>();
        try (Stream<Path> histories = Files.list(Vectors.CHAIN.resolveSibling("node"))) {
            histories
                    .filter(Files::isDirectory)
                    .forEach(history -> eachBlock(history, RuleBook.NODE, Long.MAX_VALUE, (validator, block) -> {
                        validator.mempool().admitAll(transactions(block));
                        BlockResult offered = validator
                                .check(validator.mempool().candidates())
                                .join();

                        assertThat(offered.isValid())
                                .as("%s, block %d", history, block.topoheight())
                                .isTrue();
                        assertThat(offered.accepted())
                                .isEqualTo(validator.mempool().size());
                        unscreened.add(validator.submit(block).join());
                    }));
        }

        assertThat(unscreened).anyMatch(block -> block.fault() != null);
        assertThat(unscreened).flatMap(MempoolVectorsTest::results).anyMatch(TransactionResult::failedInExecution);
    }

    @Test
    void shouldJudgeProofsAsABlockDoesAndPutThemBackAfterARollback() {
        AtomicBoolean hasRolledBack = new AtomicBoolean();
        List<Verdict> seen = new ArrayList<>();
        eachBlock(
                Vectors.CHAIN.resolveSibling("privacy/chain"), RuleBook.SOUND, LAST_QUICK_BLOCK, (validator, block) -> {
                    List<Verdict> admitted = verdicts(validator.mempool().admitAll(transactions(block)));
                    BlockResult result = validator.submit(block).join();
                    assertThat(admitted).as("block %d", block.topoheight()).isEqualTo(verdicts(results(result)));
                    assertThat(validator.mempool().size()).isZero();

                    if (result.accepted() > 1 && !hasRolledBack.getAndSet(true)) {
                        validator.rollback(1).join();
                        assertThat(validator.mempool().size()).isEqualTo(result.accepted());
                        validator.submit(block).join();
                    }
                    seen.addAll(admitted);
                });

        assertThat(hasRolledBack).isTrue();
        assertThat(seen).contains(Verdict.ACCEPTED, Verdict.PROOF, Verdict.INVALID_SIGNATURE);
    }

    private static void eachBlock(Path history, RuleBook rules, long to, BiConsumer<Validator, Block> step) {
        Chain files = Chain.of(HistoryFiles.in(history), InputStream.nullInputStream(), _ -> {});
        Chain chain =
                new Chain(files.genesis(), Optional.empty(), files.blocks(), new ChainRules(rules, Set.of()), _ -> {});
        try (OpenStore store = OpenStore.start(new MemoryStore(), Optional.empty(), chain);
                BlockReader blocks = chain.openBlocks();
                Validator validator = Validator.builder(store.store())
                        .rules(rules)
                        .mode(BlockMode.FILTER)
                        .open()) {
            for (Block block = new Block(0); blocks.next(block) && block.topoheight() <= to; ) {
                if (validator.read(state -> state.globals().topoheight()) < block.topoheight() - 1) {
                    validator.submit(new Block(block.topoheight() - 1)).join(); // the pool judges for the very next
                }
                step.accept(validator, block);
                ((AdmissionPool) validator.mempool()).clear();
            }
        }
    }

    private static List<byte[]> transactions(Block block) {
        return IntStream.range(0, block.size()).mapToObj(block::transaction).toList();
    }

    private static List<TransactionResult> results(BlockResult block) {
        return IntStream.range(0, block.size()).mapToObj(block::transaction).toList();
    }

    private static List<Verdict> verdicts(List<TransactionResult> results) {
        return results.stream().map(TransactionResult::verdict).toList();
    }
}
