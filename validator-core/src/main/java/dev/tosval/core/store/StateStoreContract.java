package dev.tosval.core.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * The tests that every {@link StateStore} must pass. Extend it in your own JUnit Jupiter suite and implement {@link
 * #createStore}; a durable store also overrides {@link #reopenStore}. The tests close what they open.
 */
public abstract class StateStoreContract {
    private static final int LARGEST_VALUE = 10 << 20;

    private final StoreModel model = new StoreModel();
    private final SplittableRandom random = new SplittableRandom(1);
    private @Nullable StateStore store;

    /** For subclasses. */
    protected StateStoreContract() {}

    /** Returns a new, empty store that can undo at least 8 commits. Each test calls this once. */
    protected abstract StateStore createStore();

    /** Opens again what {@link #createStore} made, after it was closed. The default skips the tests that need it. */
    protected Optional<StateStore> reopenStore() {
        return Optional.empty();
    }

    @AfterEach
    void closeStore() {
        if (store != null) {
            store.close();
        }
    }

    @Test
    void shouldHoldNothingWhenNew() {
        assertFalse(store().read(StoreModel.key(2, 33, 1), new RecordValue()));
        assertEquals(0, store().undoDepth());
        assertThrows(IllegalStateException.class, store()::undo);
        check();
    }

    @Test
    void shouldTellKeysApartByTableAndLength() {
        for (int table : new int[] {0x00, 0x01, 0x02, 0x03, 0x04, 0x05, 0x20, 0x7f, 0x80, 0xe1, 0xff}) {
            for (int keyLength : new int[] {1, 2, 9, 33, 41, 64, RecordKey.MAX_LENGTH}) {
                model.stage(StoreModel.key(table, keyLength, 0), value(12));
            }
        }
        model.commit(store());
        check();
    }

    @Test
    void shouldTellAnEmptyValueFromNone() {
        model.stage(StoreModel.key(10, 33, 1), value(0));
        model.stage(StoreModel.key(10, 33, 2), null);
        model.commit(store());
        check();
    }

    @Test
    void shouldKeepAValueThatGrowsAndShrinks() {
        for (int length : new int[] {41, 4_200, 0, 70_000, LARGEST_VALUE, 65_536, 1}) {
            model.stage(StoreModel.key(11, 33, 1), value(length));
            model.commit(store());
            check();
        }
        undoAndCheck(7);
    }

    @Test
    void shouldUndoUpdatesInsertsAndDeletionsExactly() {
        stageRandom(300);
        model.load(store());
        commitRandom(7);
        model.commit(store()); // a block may change nothing
        assertEquals(8, store().undoDepth());
        undoAndCheck(3);
        commitRandom(2);
        undoAndCheck(7);
        assertThrows(IllegalStateException.class, store()::undo);
    }

    @Test
    void shouldUndoAsManyCommitsAsItClaims() {
        commitRandom(2 * StateStore.DEFAULT_UNDO_DEPTH);
        int depth = store().undoDepth();
        assertTrue(depth >= 8, "undo depth " + depth);
        for (int i = 0; i < depth; i++) {
            model.undo(store());
        }
        assertEquals(0, store().undoDepth());
        check();
    }

    @Test
    void shouldUndoNothingFromBeforeALoad() {
        commitRandom(3);
        stageRandom(10);
        model.load(store());
        assertEquals(0, store().undoDepth());
        check();
    }

    @Test
    void shouldServeManyReadersDuringASync() throws Exception {
        stageRandom(2_000);
        model.load(store());
        commitRandom(4);
        List<CompletableFuture<Void>> readers = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            readers.add(CompletableFuture.runAsync(this::check, Thread::startVirtualThread));
        }
        store().sync().get(1, TimeUnit.MINUTES);
        for (CompletableFuture<Void> reader : readers) {
            reader.get(1, TimeUnit.MINUTES);
        }
    }

    @Test
    void shouldCompleteSyncsInOrder() throws Exception {
        List<CompletableFuture<Void>> syncs = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            commitRandom(i % 2);
            syncs.add(store().sync());
        }
        syncs.getLast().get(1, TimeUnit.MINUTES);
        assertTrue(syncs.stream().allMatch(CompletableFuture::isDone));
    }

    @Test
    void shouldKeepRecordsAndUndoWhenReopened() {
        stageRandom(500);
        model.load(store());
        commitRandom(6);
        model.undo(store());
        reopen();
        assertEquals(5, store().undoDepth());
        undoAndCheck(2);
        commitRandom(1);
        reopen();
        undoAndCheck(4);
        assertEquals(0, store().undoDepth());
    }

    private StateStore store() {
        if (store == null) {
            store = createStore();
        }
        return store;
    }

    private void reopen() {
        store().close();
        store = null;
        store = reopenStore().orElse(null);
        assumeTrue(store != null, "the store is not durable");
        check();
    }

    private void check() {
        assertEquals(Optional.empty(), model.firstDifference(store()));
    }

    private void undoAndCheck(int commits) {
        for (int i = 0; i < commits; i++) {
            model.undo(store());
            check();
        }
    }

    private void commitRandom(int commits) {
        for (int i = 0; i < commits; i++) {
            stageRandom(30);
            model.commit(store());
        }
    }

    private void stageRandom(int records) {
        for (int i = 0; i < records; i++) {
            RecordKey key = StoreModel.key(random.nextInt(1, 8), 33, random.nextInt(100));
            model.stage(key, random.nextInt(5) == 0 ? null : value(random.nextInt(200)));
        }
    }

    private byte[] value(int length) {
        byte[] value = new byte[length];
        random.nextBytes(value);
        return value;
    }
}
