package dev.tosval.pipeline;

import static dev.tosval.pipeline.Chain.block;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.store.MemoryStore;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class BlockLogTest {
    private final MemoryStore store = Chain.plain();

    @Test
    void shouldKeepTheNewestBlocksWhateverTheGapsAndGiveThemBackOnARollback() {
        try (Validator validator = Validator.builder(store).blockLogLimit(3).open()) {
            LongStream.of(1, 2, 3, 4, 900, 901).forEach(h -> validator.publish(block(h)));
            validator.flush();
            assertThat(logged()).containsExactly(4L, 900L, 901L);

            validator.rollback(2).join();
            assertThat(logged()).containsExactly(2L, 3L, 4L);

            validator.submit(block(5)).join();
            assertThat(logged()).containsExactly(3L, 4L, 5L);
        }
    }

    @Test
    void shouldShrinkALogThatIsOverTheLimit() {
        apply(1, 40, 1000);
        apply(41, 41, 2);
        assertThat(logged()).as("a little at a time").hasSize(25).endsWith(41L);

        apply(42, 43, 2);
        assertThat(logged()).containsExactly(42L, 43L);
    }

    private void apply(long first, long last, int limit) {
        try (Validator validator = Validator.builder(store).blockLogLimit(limit).open()) {
            LongStream.rangeClosed(first, last).forEach(h -> validator.publish(block(h)));
        }
    }

    private List<Long> logged() {
        List<Long> topoheights = new ArrayList<>();
        store.scan(Tables.BLOCK_LOG.id(), (key, _, _, _) -> topoheights.add(BigEndian.getLong(key.bytes(), 1)));
        return topoheights.stream().sorted().toList();
    }
}
