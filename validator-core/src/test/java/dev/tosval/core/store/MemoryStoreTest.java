package dev.tosval.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryStoreTest extends StateStoreContract {
    @Override
    protected StateStore createStore() {
        return new MemoryStore();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5})
    void shouldKeepNoMoreUndoThanAsked(int depth) {
        MemoryStore store = new MemoryStore(depth);
        for (int i = 0; i < 9; i++) {
            store.commit(new RecordList(), new RecordList());
        }
        assertThat(store.undoDepth()).isEqualTo(depth);
    }

    @Test
    void shouldMatchThePlainModelWhenChurnForcesCompaction() {
        MemoryStore store = new MemoryStore();
        StoreModel model = new StoreModel();
        SplittableRandom random = new SplittableRandom(7);
        for (int round = 0; round < 200; round++) {
            for (int i = 0; i < 40; i++) {
                byte[] value = new byte[random.nextInt(random.nextInt(50) == 0 ? 400_000 : 3_000)];
                random.nextBytes(value);
                model.stage(StoreModel.key(6, 33, random.nextInt(256)), random.nextInt(3) > 0 ? null : value);
            }
            model.load(store);
            if (round % 10 == 9) {
                assertThat(model.firstDifference(store)).isEmpty();
            }
        }
    }

    @Test
    void shouldBeCaughtByTheModelWhenARecordDiffers() {
        MemoryStore store = new MemoryStore();
        StoreModel model = new StoreModel();
        model.stage(StoreModel.key(2, 33, 1), new byte[] {1});
        model.commit(store);
        store.undo();
        assertThat(model.firstDifference(store)).isPresent();
    }
}
