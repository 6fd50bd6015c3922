package dev.tosval.core.internal.escrow;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Changes;
import dev.tosval.core.state.Globals;
import dev.tosval.core.store.MemoryStore;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReleaseQueueTest {
    private record Entry(long due, Bytes32 id) {}

    private static final Comparator<Entry> ORDER =
            Comparator.comparing(Entry::due, Long::compareUnsigned).thenComparing(Entry::id);

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void shouldMatchASortedSetAndDependOnItsEntriesAlone(long seed) {
        Random random = new Random(seed);
        Ledger ledger = new Ledger((_, _) -> false);
        ReleaseQueue queue = new ReleaseQueue(ledger);
        TreeSet<Entry> model = new TreeSet<>(ORDER);
        for (int step = 0; step < 1_000; step++) {
            Entry entry = nearMiss(random);
            if (model.add(entry)) {
                queue.add(entry.due, entry.id);
            } else {
                model.remove(entry);
                queue.remove(entry.due, entry.id);
            }
            assertThat(queue.first(20))
                    .isEqualTo(model.stream().limit(20).map(Entry::id).toList());
            assertThat(ReleaseQueue.hasDue(ledger, entry.due))
                    .isEqualTo(!model.isEmpty() && !above(model.first().due, entry.due));
        }

        Ledger loaded = new Ledger((_, _) -> false);
        model.forEach(entry -> new ReleaseQueue(loaded).add(entry.due, entry.id));
        assertThat(records(loaded)).isNotEmpty().isEqualTo(records(ledger));

        model.forEach(entry -> queue.remove(entry.due, entry.id));
        assertThat(records(ledger)).isEmpty();
    }

    @Test
    void shouldReadOnePathWhenManyArePending() {
        MemoryStore store = new MemoryStore();
        Genesis genesis = new Genesis(store);
        for (long due = 0; due < 4_096; due++) {
            long topoheight = due;
            genesis.records(ledger -> new ReleaseQueue(ledger).add(topoheight + 4_096, Bytes32.ZERO));
        }
        genesis.finish(new Globals(3, 0, 0, 0, 0));
        AtomicInteger reads = new AtomicInteger();
        Ledger ledger = new Ledger((key, value) -> reads.incrementAndGet() > 0 && store.read(key, value));

        Settlement.sweep(ledger, 4_095);
        assertThat(reads).hasValue(1);

        new ReleaseQueue(ledger).remove(7_000, Bytes32.ZERO);
        assertThat(reads).hasValueLessThanOrEqualTo(1 + 2 * 12);
    }

    /** Few enough to collide, and differing in the first and last bits of both parts. */
    private static Entry nearMiss(Random random) {
        long[] edges = {0, 1, 2, Long.MAX_VALUE, Long.MIN_VALUE, -1};
        return new Entry(
                edges[random.nextInt(edges.length)],
                new MutableBytes32()
                        .set(edges[random.nextInt(edges.length)], 0, 0, random.nextInt(4))
                        .copy());
    }

    private static byte[] records(Ledger ledger) {
        Changes changes = ledger.overlay().changes();
        changes.collectShared();
        return Arrays.copyOf(changes.after().bytes(), changes.after().length());
    }
}
