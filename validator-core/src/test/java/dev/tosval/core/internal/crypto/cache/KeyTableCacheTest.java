package dev.tosval.core.internal.crypto.cache;

import static dev.tosval.core.internal.crypto.cache.KeyTableCache.ABSENT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyTableCacheTest {
    private static final int WORDS = 64;
    private static final int SLOT_BYTES = WORDS * Long.BYTES + Slots.HEADER_BYTES;

    @Test
    void shouldCompareTheWholeKey() {
        try (KeyTableCache cache = withSlots(4)) {
            cache.put(key(1), true, table(1), 0);
            int slot = cache.guessSlot(key(1));

            assertThat(cache.confirm(key(1), slot)).isNotEqualTo(ABSENT);
            for (int i = 0; i < Bytes32.LENGTH; i++) {
                byte[] nearMiss = key(1).toArray();
                nearMiss[i] ^= 1;
                assertThat(cache.confirm(Bytes32.of(nearMiss), slot)).isEqualTo(ABSENT);
            }
        }
    }

    @Test
    void shouldKeepNearlyAllKeysWhileThereIsRoom() {
        try (KeyTableCache cache = withSlots(20_000)) {
            for (int pass = 0; pass < 5; pass++) {
                use(cache, IntStream.range(0, 10_000));
            }

            assertThat(use(cache, IntStream.range(0, 10_000))).isGreaterThan(9950);
        }
    }

    @Test
    void shouldBuildAtFirstSightOnlyWhileNewKeysComeBack() {
        try (KeyTableCache cache =
                new KeyTableCache(100_000L * SLOT_BYTES, WORDS, KeyTableCache.FirstSighting.IF_KEYS_RETURN)) {
            use(cache, IntStream.range(0, 5000));
            assertThat(cache.tablesStored()).isLessThan(10);

            use(cache, IntStream.range(20_000, 40_000).map(i -> i / 2));
            long before = cache.tablesStored();
            use(cache, IntStream.range(30_000, 31_000));
            assertThat(cache.tablesStored() - before).isGreaterThan(850);

            use(cache, IntStream.range(100_000, 170_000));
            before = cache.tablesStored();
            use(cache, IntStream.range(200_000, 201_000));
            assertThat(cache.tablesStored() - before).isLessThan(10);
        }
    }

    @Test
    void shouldKeepWholeTablesInSmallAndHugePages() {
        int words = (int) (HugePages.PAGE_BYTES / Slots.CHUNK_SLOTS / Long.BYTES); // a whole chunk is one huge page
        int slots = 3 * Slots.CHUNK_SLOTS + 70;
        long[] tables = new Random(7).longs(slots + words).toArray();
        try (KeyTableCache cache = new KeyTableCache(slots * (Slots.HEADER_BYTES + 8L * words), words)) {
            IntStream.range(0, slots).forEach(id -> cache.put(key(id), true, tables, id));
            int[] kept = IntStream.range(0, slots)
                    .filter(id -> cache.find(key(id)) != ABSENT)
                    .toArray();

            assertThat(kept).hasSizeGreaterThan(3 * Slots.CHUNK_SLOTS);
            for (int id : kept) {
                assertThat(read(cache, cache.find(key(id)), words))
                        .isEqualTo(Arrays.copyOfRange(tables, id, id + words));
            }
        }
    }

    @Test
    void shouldBuildNothingWhenTheBudgetIsZero() {
        try (KeyTableCache cache = withSlots(0)) {
            assertThat(use(cache, IntStream.generate(() -> 1).limit(10))).isZero();
            assertThat(cache.tablesStored()).isZero();
        }
    }

    @Test
    void shouldKeepItsKeysWhenOneTimeKeysStreamPast() {
        try (KeyTableCache cache = withSlots(50)) {
            use(cache, IntStream.range(0, 100).map(i -> i % 50));
            long stored = cache.tablesStored();

            use(cache, IntStream.range(1000, 50_000));

            assertThat(cache.tablesStored()).isEqualTo(stored);
            assertThat(use(cache, IntStream.range(0, 50))).isEqualTo(stored).isGreaterThan(45);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 16})
    void shouldNotThrashWhenTheWorkingSetIsTooLarge(int timesCapacity) {
        try (KeyTableCache cache = withSlots(500)) {
            long hits = use(cache, new Random(8).ints(100_000, 0, 500 * timesCapacity));

            assertThat(hits).isGreaterThan(90_000 / timesCapacity);
            assertThat(cache.tablesStored()).isLessThan(2000);
        }
    }

    @Test
    void shouldFollowTheWorkingSetWhenItMoves() {
        try (KeyTableCache cache = withSlots(500)) {
            Random random = new Random(9);
            use(cache, random.ints(10_000, 0, 500));
            use(cache, random.ints(20_000, 1000, 1300));

            assertThat(use(cache, IntStream.range(1000, 1300))).isGreaterThan(290);
        }
    }

    @Test
    void shouldOutdateATicketWhenItsSlotIsReusedEvenForTheSameKey() {
        try (KeyTableCache cache = withSlots(1)) {
            cache.put(key(1), true, table(1), 0);
            long ticket = cache.find(key(1));
            assertThat(cache.isCurrent(ticket)).isTrue();

            replace(cache, 2);
            replace(cache, 1);

            assertThat(cache.isCurrent(ticket)).isFalse();
            assertThat(cache.isCurrent(cache.find(key(1)))).isTrue();
        }
    }

    @Test
    @Timeout(120)
    void shouldNeverVouchForATableThatChangedUnderTheReader() {
        try (KeyTableCache cache = withSlots(2)) {
            AtomicBoolean done = new AtomicBoolean();
            CompletableFuture<Void> writer = CompletableFuture.runAsync(
                    () -> {
                        for (int i = 0; !done.get(); i++) {
                            replace(cache, i % 3);
                        }
                    },
                    task -> new Thread(task).start());
            try {
                int vouched = 0;
                int outdated = 0;
                for (int i = 0; vouched < 20_000 || outdated < 20; i++) {
                    long ticket = cache.find(key(i % 3));
                    long[] seen = ticket == ABSENT ? null : read(cache, ticket, WORDS);
                    if (seen != null && cache.isCurrent(ticket)) {
                        assertThat(seen).isEqualTo(table(i % 3));
                        vouched++;
                    } else if (seen != null) {
                        outdated++;
                    }
                }
            } finally {
                done.set(true);
                writer.join();
            }
        }
    }

    private static KeyTableCache withSlots(int slots) {
        return new KeyTableCache((long) slots * SLOT_BYTES, WORDS);
    }

    /** Uses the cache as a kernel does, and returns the hits. */
    private static long use(KeyTableCache cache, IntStream ids) {
        long before = cache.hits();
        ids.forEach(id -> {
            boolean hit = cache.find(key(id)) != ABSENT;
            if (!hit && cache.admits(key(id))) {
                cache.put(key(id), true, table(id), 0);
            }
            cache.count(hit ? 1 : 0, hit ? 0 : 1);
        });
        return cache.hits() - before;
    }

    /** Lets every slot go idle, then stores a key. */
    private static void replace(KeyTableCache cache, int id) {
        cache.count(0, 100);
        cache.put(key(id), true, table(id), 0);
    }

    private static long[] read(KeyTableCache cache, long ticket, int words) {
        return MemorySegment.ofAddress(cache.tableAddress(ticket))
                .reinterpret((long) words * Long.BYTES)
                .toArray(ValueLayout.JAVA_LONG);
    }

    private static Bytes32 key(int id) {
        return new MutableBytes32().set(1, 2, 3, id);
    }

    private static long[] table(int id) {
        long[] table = new long[WORDS];
        Arrays.fill(table, id);
        return table;
    }
}
