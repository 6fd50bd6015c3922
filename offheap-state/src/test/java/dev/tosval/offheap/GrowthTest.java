package dev.tosval.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.internal.digest.StateRoot;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.internal.primitive.Futures;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.offheap.internal.disk.Disk;
import dev.tosval.offheap.internal.journal.Journal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GrowthTest {
    @TempDir
    Path directory;

    private final RecordKey key = new RecordKey();
    private final RecordValue value = new RecordValue();
    private final RecordList records = new RecordList();

    @Test
    void shouldGrowAndSplitThroughCommitsAndKeepOneFileForEachPart() {
        int accounts = 60_000;
        Settings settings = new Settings(0, new SameThreadDisk(), new SplittableRandom(1), 1 << 13, 1 << 19, 0);
        try (ChronicleStore store = ChronicleStore.open(directory, settings)) {
            for (int first = 0; first < accounts; first += 5_000) {
                store.commit(accounts(first, 5_000), new RecordList());
            }
        }
        assertThat(directory.toFile().list())
                .filteredOn(name ->
                        !List.of(Journal.FILE, Seal.FILE, StoreDirectory.LOCK).contains(name))
                .allMatch(name -> name.matches("accounts-[0-9a-f]\\.[1-9]\\.map"))
                .hasSize(16);
        try (ChronicleStore store = ChronicleStore.open(directory)) {
            assertThat(store.recovery()).isEmpty();
            store.prefetch(accounts(accounts - 50, 100));
            accounts(0, accounts)
                    .forEach((k, bytes, offset, length) -> assertThat(store.read(k, value)
                                    && Arrays.equals(value.bytes(), 0, value.length(), bytes, offset, offset + length))
                            .isTrue());
            assertThat(store.verify()).isEqualTo(accounts);
            MemoryStore plain = new MemoryStore();
            plain.load(accounts(0, accounts));
            assertThat(store.scanInParts(2)).hasSize(16);
            assertThat(StateRoot.of(store)).isEqualTo(StateRoot.of(plain));
            store.commit(accounts(0, 1), new RecordList());
            store.abandon();
        }
        try (ChronicleStore store = ChronicleStore.open(directory, settings)) {
            assertThat(store.recovery()).isPresent();
        }
        assertThat(directory.toFile().list())
                .as("recovery makes maps that need not grow")
                .filteredOn(name -> name.endsWith(".map"))
                .allMatch(name -> name.endsWith(".0.map"))
                .hasSize(16);
    }

    @Test
    void shouldUseAHintOfSizeOnlyOnceThereAreManyAccounts() {
        Settings settings = new Settings(0, new SameThreadDisk(), new SplittableRandom(1), 1 << 12, 1 << 16, 0);
        for (int accounts : new int[] {100, 20_000}) {
            Path path = directory.resolve("store-" + accounts);
            try (ChronicleStore store = ChronicleStore.open(path, settings)) {
                store.expectAccounts(20_000);
                store.load(accounts(0, accounts));
            }
            assertThat(path.toFile().list((_, name) -> name.endsWith(".0.map"))).hasSize(accounts == 100 ? 1 : 16);
        }
    }

    @Test
    void shouldKeepTheJournalBoundedWhenHistoryIsLong() throws IOException {
        try (ChronicleStore store = ChronicleStore.open(
                directory, new Settings(4, new SameThreadDisk(), new SplittableRandom(1), 1 << 20, 1 << 20, 0))) {
            RecordList block = accounts(0, 200);
            for (int i = 0; i < 150; i++) {
                store.commit(block, block);
                Futures.await(store.sync());
                assertThat(Files.size(directory.resolve(Journal.FILE))).isLessThan(45L * block.length());
            }
            assertThat(store.undoDepth()).isEqualTo(4);
        }
    }

    @Test
    void shouldJournalAHotRecordOnceForEachSync() throws IOException {
        RecordList block = accounts(0, 10);
        try (ChronicleStore store = ChronicleStore.open(directory, 4)) {
            for (int i = 0; i < 1_000; i++) {
                store.commit(block, block);
            }
        }
        assertThat(Files.size(directory.resolve(Journal.FILE))).isBetween(5L * block.length(), 6L * block.length());
    }

    /** Values that keep changing length fragment a map, so that Chronicle adds tiers and the store moves it. */
    @Test
    void shouldMatchTheMemoryStoreWhenValuesKeepChangingLength() {
        SplittableRandom random = new SplittableRandom(2);
        MemoryStore plain = new MemoryStore();
        byte[] noise = new byte[30_000];
        random.nextBytes(noise);
        for (int round = 0; round < 3; round++) {
            try (ChronicleStore store =
                    ChronicleStore.open(directory, new Settings(0, new Disk(), random.split(), 1 << 12, 200_000, 0))) {
                assertThat(store.recovery()).isEmpty();
                for (int i = 0; i < 20_000; i++) {
                    BigEndian.putInt(key.resize(5), 1, random.nextInt(1_000));
                    records.clear();
                    records.add(
                            key,
                            noise,
                            random.nextInt(9_000),
                            random.nextInt(-1, random.nextInt(8) == 0 ? 1 + i : 300));
                    store.commit(records, records);
                    plain.load(records);
                }
                assertThat(Model.scan(store)).isEqualTo(Model.scan(plain));
            }
        }
    }

    /** If Chronicle ever went back to its own public hash, senders could aim keys at one segment. */
    @Test
    void shouldPlaceKeysDifferentlyInEachStore() {
        List<List<String>> orders = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            try (ChronicleStore store = ChronicleStore.inMemory()) {
                store.load(accounts(0, 100));
                store.verify(); // empties the buffer into the map
                orders.add(new ArrayList<>());
                store.scan(2, (k, _, _, _) -> orders.getLast().add(k.toString()));
            }
        }
        assertThat(orders.getFirst())
                .containsExactlyInAnyOrderElementsOf(orders.getLast())
                .isNotEqualTo(orders.getLast());
    }

    private static final class SameThreadDisk extends Disk {
        @Override
        public Executor newThreads(String job, int count) {
            return Runnable::run;
        }
    }

    private RecordList accounts(int first, int count) {
        records.clear();
        key.resize(33)[0] = 2;
        byte[] account = new byte[41];
        for (int i = first; i < first + count; i++) {
            BigEndian.putInt(key.bytes(), 29, i);
            BigEndian.putInt(account, 0, ~i);
            records.add(key, account, 0, account.length);
        }
        return records;
    }
}
