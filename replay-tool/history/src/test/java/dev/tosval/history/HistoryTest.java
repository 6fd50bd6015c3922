package dev.tosval.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.fixture.BlockFiles;
import dev.tosval.fixture.SavedAs;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.input.InputException;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.checkpoint.CheckpointFile;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.result.ReplayResult;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.ValidatorBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryTest {
    private static final Path CHECKPOINT = Path.of("../src/test/resources/checkpoint-v1.tosc");

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final History history = History.in(Vectors.CHAIN).warnTo(warnings::add);

    @Test
    void shouldReachTheSameStateAtOnceInTwoRunsAndFromACheckpoint() throws InterruptedException {
        StateStore resumed = new MemoryStore();

        ReplayResult whole = replay(history.to(30), new MemoryStore(), UnaryOperator.identity());
        ReplayResult first = replay(history.to(20), resumed, UnaryOperator.identity());
        ReplayResult second = replay(history.to(30), resumed, UnaryOperator.identity());
        ReplayResult range =
                replay(history.from(Source.of(CHECKPOINT)).to(30), new MemoryStore(), UnaryOperator.identity());

        assertThat(whole.complete()).isTrue();
        assertThat(whole.blocks()).isEqualTo(30);
        assertThat(whole.accepted()).isPositive().isEqualTo(first.accepted() + second.accepted());
        assertThat(List.of(second.end(), range.end())).containsOnly(whole.end());
        assertThat(range.start()).isEqualTo(first.end());
        assertThat(warnings).isEmpty();
    }

    @Test
    void shouldShowTheBlocksWithoutAValidator() {
        List<Long> topoheights = new ArrayList<>();

        history.to(3).forEachBlock(block -> topoheights.add(block.topoheight()));

        assertThat(topoheights).containsExactly(1L, 2L, 3L);
    }

    @Test
    void shouldEndBeforeAnInvalidBlock() throws InterruptedException {
        ReplayResult result = replay(history, new MemoryStore(), builder -> builder.mode(BlockMode.ATOMIC));

        assertThat(result.complete()).isFalse();
        assertThat(result.invalidBlock().orElseThrow().topoheight()).isEqualTo(1);
        assertThat(result.end()).isEqualTo(result.start());
    }

    @Test
    void shouldSayWhichBlocksAStoreNoLongerRemembers() throws InterruptedException {
        StateStore store = new MemoryStore();
        replay(history.to(9), store, builder -> builder.blockLogLimit(4));

        assertThat(replay(history.to(12), store, UnaryOperator.identity()).blocks())
                .isEqualTo(3);
        assertThat(warnings).singleElement().asString().contains("up to topoheight 5 are passed over unchecked");
        assertThatThrownBy(() -> ofBlocks("{\"topoheight\":6,\"txs\":[]}").open(store))
                .hasMessageContaining("a different block at topoheight 6");
    }

    @Test
    void shouldThrowWhatMakesABlockUnreadableOrImpossible() {
        String mined =
                "{\"topoheight\":%d,\"txs\":[],\"miner\":\"" + "ab".repeat(32) + "\",\"reward\":18446744073709551615}";

        assertThatThrownBy(() -> replay(ofBlocks("{\"topoheight\":1"), new MemoryStore(), UnaryOperator.identity()))
                .isInstanceOf(InputException.class);
        assertThatThrownBy(() -> replay(
                        ofBlocks(mined.formatted(1) + mined.formatted(2)), new MemoryStore(), UnaryOperator.identity()))
                .isInstanceOf(BadBlockException.class);
    }

    @Test
    void shouldReadOnlyARangesOwnBlocksFromASourceThatCanSeek(@TempDir Path directory)
            throws IOException, InterruptedException {
        List<Block> blocks = new ArrayList<>();
        IntStream.rangeClosed(1, 40).forEach(topoheight -> blocks.add(new Block(topoheight).add(new byte[70_000])));
        byte[] file = BlockFiles.write(BlockFormat.TOSB, blocks);
        file[file.length / 4] ^= 1;
        file[file.length * 3 / 4] ^= 1;
        Source damagedElsewhere = Source.of(Files.write(directory.resolve("blocks.tosb"), file));

        ReplayResult range = replay(
                History.ofCheckpoint(Source.of(CHECKPOINT), List.of(damagedElsewhere))
                        .to(25),
                new MemoryStore(),
                UnaryOperator.identity());

        assertThat(range.blocks()).isEqualTo(5);
        assertThat(CheckpointFile.claimOf(Input.open(CHECKPOINT)))
                .isEqualTo(CheckpointFile.verify(Input.open(CHECKPOINT)));
    }

    private History ofBlocks(String lines) {
        return History.ofGenesis(
                        Source.of(Vectors.GENESIS),
                        List.of(Source.of("blocks", new ByteArrayInputStream(SavedAs.utf8(lines)))))
                .warnTo(warnings::add);
    }

    private static ReplayResult replay(History history, StateStore store, UnaryOperator<ValidatorBuilder> setUp)
            throws InterruptedException {
        ValidatorBuilder builder = Validator.builder(store)
                .kernel(KernelChoice.SCALAR)
                .mode(BlockMode.FILTER)
                .haltOnInvalidBlock(true);
        try (Replay replay = history.open(store);
                Validator validator = setUp.apply(builder).open()) {
            return replay.into(validator);
        }
    }
}
