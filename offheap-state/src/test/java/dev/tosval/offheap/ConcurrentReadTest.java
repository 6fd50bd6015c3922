package dev.tosval.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.internal.primitive.Futures;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.offheap.internal.disk.Disk;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Readers race with commits, and with the drains, growth, splitting and rewrites that those set off. */
class ConcurrentReadTest {
    private static final int KEYS = 6_000;
    private static final int COMMITS = Integer.getInteger("concurrent.commits", 200);

    @TempDir
    Path directory;

    /** For each key, the latest commit to it that has returned. */
    private final AtomicIntegerArray committed = new AtomicIntegerArray(KEYS);

    private volatile boolean finished;

    @ParameterizedTest
    @ValueSource(ints = {1 << 10, 1 << 15})
    void shouldGiveWholeValuesThatAreNotStale(int bufferUnit) throws Exception {
        Settings settings =
                new Settings(2, new Disk(), new SplittableRandom(1), bufferUnit, 1 << 20, Integer.MIN_VALUE);
        ChronicleStore store = ChronicleStore.open(directory, settings);
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            List<Future<?>> readers =
                    List.of(threads.submit(() -> read(store, 1)), threads.submit(() -> read(store, 2)));
            try {
                write(store);
            } finally {
                finished = true;
            }
            for (Future<?> reader : readers) {
                reader.get(1, TimeUnit.MINUTES);
            }
            assertThat(store.verify())
                    .isEqualTo(IntStream.range(0, KEYS)
                            .filter(id -> committed.get(id) > 0)
                            .count());
        } finally {
            store.abandon();
        }
    }

    private void write(ChronicleStore store) {
        SplittableRandom random = new SplittableRandom(3);
        RecordList changes = new RecordList();
        for (int commit = 1; commit <= COMMITS; commit++) {
            int[] ids = IntStream.generate(() -> anyId(random))
                    .limit(100)
                    .distinct()
                    .toArray();
            changes.clear();
            for (int id : ids) {
                byte[] value = value(id, commit);
                changes.add(key(id), value, 0, value.length);
            }
            store.commit(changes, changes);
            for (int id : ids) {
                committed.set(id, commit);
            }
            if (commit % 20 == 0) {
                Futures.await(store.sync());
            }
        }
    }

    private void read(ChronicleStore store, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RecordValue value = new RecordValue();
        RecordList keys = new RecordList();
        while (!finished) {
            int id = anyId(random);
            keys.clear();
            keys.add(key(id), value.bytes(), 0, RecordList.ABSENT);
            store.prefetch(keys);
            int atLeast = committed.get(id);
            int commit = store.read(key(id), value) ? BigEndian.getInt(value.bytes(), 0) : 0;
            if (commit < atLeast
                    || (commit > 0
                            && !Arrays.equals(Arrays.copyOf(value.bytes(), value.length()), value(id, commit)))) {
                throw new AssertionError("key " + id + " of commit " + atLeast + " is torn, or is of commit " + commit);
            }
        }
    }

    /** Half of all accesses go to a few hot keys. */
    private static int anyId(SplittableRandom random) {
        return random.nextInt(random.nextBoolean() ? 20 : KEYS);
    }

    private static RecordKey key(int id) {
        RecordKey key = new RecordKey();
        key.resize(33)[0] = 2;
        BigEndian.putInt(key.bytes(), 1, id);
        return key;
    }

    /** Some values change their length, and some have several pieces. */
    private static byte[] value(int id, int commit) {
        byte[] value = new byte[id % 100 == 0 ? 4_000 + commit % 3 * 4_000 : id % 4 == 0 ? 8 + commit % 300 : 200];
        Arrays.fill(value, (byte) (id + commit));
        BigEndian.putInt(value, 0, commit);
        return value;
    }
}
