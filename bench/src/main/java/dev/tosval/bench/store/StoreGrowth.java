package dev.tosval.bench.store;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.offheap.ChronicleStore;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Grows a store as fast as it will go, in blocks in which old accounts pay new ones, and prints the longest pauses. It
 * leaves the store as a kill would. On a store that exists, it prints how long opening takes instead.
 *
 * <pre>
 * StoreGrowth DIRECTORY ACCOUNTS
 * </pre>
 */
public final class StoreGrowth {
    private static final int PAYMENTS_PER_BLOCK = 1_000;
    private static final int ACCOUNT_LENGTH = 41;
    private static final byte ACCOUNTS = 2;

    private final SplittableRandom random = new SplittableRandom(1);
    private final RecordKey key = new RecordKey();
    private final RecordValue value = new RecordValue();
    private final RecordList changes = new RecordList();
    private final RecordList undo = new RecordList();
    private final byte[] account = new byte[ACCOUNT_LENGTH];
    private final AtomicLong longestSync = new AtomicLong();
    private long longestRead;
    private long longestCommit;

    private StoreGrowth() {}

    public static void main(String[] args) {
        Path directory = Path.of(args[0]);
        boolean existed = ChronicleStore.exists(directory);
        long start = System.nanoTime();
        ChronicleStore store = ChronicleStore.open(directory);
        if (existed) {
            System.out.printf("opened in %.2f s%n", (System.nanoTime() - start) / 1e9);
        } else {
            new StoreGrowth().grow(store, Long.parseLong(args[1]));
            System.out.printf("grew in %.2f s%n", (System.nanoTime() - start) / 1e9);
        }
        store.abandon();
    }

    private void grow(ChronicleStore store, long accounts) {
        CompletableFuture<Void> synced = CompletableFuture.completedFuture(null);
        for (long existing = 0; existing < accounts; existing += PAYMENTS_PER_BLOCK) {
            fillBlock(store, existing);
            long start = System.nanoTime();
            store.commit(changes, undo);
            if (synced.isDone()) {
                synced = store.sync().thenRun(() -> longestSync.accumulateAndGet(System.nanoTime() - start, Math::max));
            }
            longestCommit = Math.max(longestCommit, System.nanoTime() - start);
        }
        store.sync().join();
        System.out.printf(
                "longest read %.1f ms, commit %.1f ms, wait until durable %.1f ms%n",
                longestRead / 1e6, longestCommit / 1e6, longestSync.get() / 1e6);
    }

    private void fillBlock(ChronicleStore store, long existing) {
        changes.clear();
        undo.clear();
        long firstPayer = random.nextLong(existing + 1);
        for (int i = 0; i < PAYMENTS_PER_BLOCK; i++) {
            change(store, existing + i);
            if (existing > 0) {
                change(store, (firstPayer + i) % existing);
            }
        }
    }

    private void change(ChronicleStore store, long number) {
        byte[] bytes = key.resize(1 + Bytes32.LENGTH);
        bytes[0] = ACCOUNTS;
        BigEndian.putLong(bytes, 1, number * 0x9e37_79b9_7f4a_7c15L);
        long start = System.nanoTime();
        boolean found = store.read(key, value);
        longestRead = Math.max(longestRead, System.nanoTime() - start);
        undo.add(key, value.bytes(), 0, found ? value.length() : RecordList.ABSENT);
        BigEndian.putLong(account, 0, start);
        changes.add(key, account, 0, ACCOUNT_LENGTH);
    }
}
