package dev.tosval.tool.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.replay.VerdictWriter;
import dev.tosval.history.internal.state.StateDump;
import dev.tosval.offheap.ChronicleStore;
import dev.tosval.pipeline.Validator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainVectorTest {
    private static final HistoryFiles CHAIN = HistoryFiles.in(Vectors.CHAIN);
    private static final List<JsonNode> VERDICTS = Vectors.parseLines(Vectors.text(Vectors.VERDICTS));

    private final ByteArrayOutputStream lines = new ByteArrayOutputStream();
    private final VerdictWriter verdicts = new VerdictWriter(lines, RuleBook.SOUND);

    @ParameterizedTest
    @CsvSource({"1,memory", "2,memory", "7,memory", "1,chronicle", "2,chronicle", "7,chronicle"})
    void shouldGiveTheVerdictsAndFinalStateWhenReplayedInFilterMode(int threads, String kind, @TempDir Path directory)
            throws IOException {
        try (StateStore store = kind.equals("memory") ? new MemoryStore() : ChronicleStore.open(directory)) {
            CHAIN.loadGenesis(store, Set.of(), InputStream.nullInputStream());
            try (BlockReader blocks = CHAIN.openBlocks(InputStream.nullInputStream());
                    Validator validator = Validator.builder(store)
                            .mode(BlockMode.FILTER)
                            .threads(threads)
                            .listener(verdicts::write)
                            .open()) {
                for (Block block = new Block(0); blocks.next(block); ) {
                    validator.publish(block);
                }
            }
            ByteArrayOutputStream dump = new ByteArrayOutputStream();
            StateDump.write(store, dump);

            assertThat(written()).containsExactlyElementsOf(VERDICTS);
            assertThat(Vectors.parse(dump.toString(StandardCharsets.UTF_8)))
                    .isEqualTo(Vectors.parse(Vectors.text(Vectors.FINAL_STATE)));
        }
    }

    @Test
    void shouldWriteOnlyTheLineAtFaultWhenABlockIsInvalid() throws IOException {
        JsonNode atFault = VERDICTS.stream()
                .filter(line -> line.get("code").asInt() != 0)
                .findFirst()
                .orElseThrow();
        long topoheight = atFault.get("topoheight").asLong();
        StateStore store = new MemoryStore();
        CHAIN.loadGenesis(store, Set.of(), InputStream.nullInputStream());
        SequentialValidator validator = new SequentialValidator(store);
        Block block = new Block(0);
        try (BlockReader blocks = BlockReader.open(Vectors.BLOCKS)) {
            while (blocks.next(block) && block.topoheight() < topoheight) {
                validator.apply(block, BlockMode.ATOMIC);
            }
        }

        verdicts.write(validator.apply(block, BlockMode.ATOMIC));

        assertThat(atFault.get("index").asInt()).isPositive();
        assertThat(written()).containsExactly(atFault);
    }

    private List<JsonNode> written() throws IOException {
        verdicts.flush();
        return Vectors.parseLines(lines.toString(StandardCharsets.UTF_8));
    }
}
