package dev.tosval.server.chain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.Genesis;
import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Globals;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServedChainTest {
    private final StateStore store = new MemoryStore();
    private final List<String> log = new ArrayList<>();
    private Validator validator;

    @TempDir
    Path directory;

    @BeforeEach
    void open() {
        new Genesis(store).finish(new Globals(3, 0, 0, 0, 0));
        validator =
                Validator.builder(store).kernel(KernelChoice.SCALAR).threads(1).open();
    }

    @AfterEach
    void close() {
        validator.close();
    }

    @Test
    void shouldHashMainnetsGenesisAsTheNodeDoes() {
        Header genesis = new Header(0, 1_772_323_200_000L, null, Bytes32.ZERO, Block.DEVELOPER, 0, 0, 0, false);
        assertThat(genesis.hash(List.of()))
                .hasToString("ddd10764610850e05191baec336720b609722db75ac4490daeb73af8472a9ea3");
    }

    @Test
    void shouldBoundItsBlocksInMemoryAndOnDisk() throws IOException {
        try (ServedChain chain = chain(4096)) {
            LongStream.rangeClosed(1, 200).forEach(at -> chain.apply(new Block(at)));
            assertThat(chain.read(Archive::prunedTopoheight)).hasValue(193);
            assertThat(Files.size(directory.resolve("served.blocks"))).isLessThan(3 * 4096);
            KeptBlock belowAll = chain.rollBack(50, () -> {});
            assertThat(belowAll.topoheight()).isEqualTo(150);
            assertThat(belowAll.header().placeholder()).isTrue();
        }
    }

    @Test
    void shouldServeTheSameBlocksAfterARestart() {
        Bytes32 tip;
        try (ServedChain chain = chain(1 << 20)) {
            LongStream.rangeClosed(1, 5).forEach(at -> chain.apply(new Block(at).timestamp(at)));
            chain.rollBack(2, () -> {});
            chain.apply(new Block(4).miner(Block.DEVELOPER, 7));
            tip = chain.tip().hash();
            chain.apply(new Block(5));
            chain.rollBack(1, () -> {});
        }
        try (ServedChain chain = chain(1 << 20)) {
            assertThat(chain.tip().hash()).isEqualTo(tip);
            assertThat(chain.read(Archive::prunedTopoheight)).isEmpty();
        }
        assertThat(log).isEmpty();
    }

    @Test
    void shouldServeNoBlockThatTheCopyCannotProve() throws IOException {
        try (ServedChain chain = chain(1 << 20)) {
            LongStream.rangeClosed(1, 3).forEach(at -> chain.apply(new Block(at)));
        }
        Path file = directory.resolve("served.blocks");
        byte[] whole = Files.readAllBytes(file);
        for (int at = 0; at < whole.length; at += 7) {
            byte[] flipped = whole.clone();
            flipped[at] ^= 0x40;
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
                Files.write(file, damaged);
                try (ServedChain chain = chain(1 << 20)) {
                    assertThat(chain.read(Archive::prunedTopoheight)).hasValue(3);
                }
            }
        }
        assertThat(log).isNotEmpty().allMatch(line -> line.contains("the state is whole"));
    }

    private ServedChain chain(long maxBytes) {
        return new ServedChain(validator, maxBytes, Optional.of(directory), (_, _, _) -> {}, log::add);
    }
}
