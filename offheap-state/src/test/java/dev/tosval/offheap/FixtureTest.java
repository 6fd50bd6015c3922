package dev.tosval.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.internal.primitive.Futures;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every later release must open this store of format version 1. It was made by {@link #history}; never remake it. */
class FixtureTest {
    @TempDir
    Path directory;

    @BeforeEach
    void unpack() throws IOException {
        try (ZipInputStream zip = new ZipInputStream(FixtureTest.class.getResourceAsStream("store-v1.zip"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, directory.resolve(entry.getName()));
            }
        }
    }

    /** A release that changes the maps' layout raises the seal's version, and then expects a rebuild here. */
    @Test
    void shouldOpenTheSealedMaps() {
        try (ChronicleStore store = ChronicleStore.open(directory)) {
            assertThat(store.recovery()).isEmpty();
            history(new MemoryStore()).assertHeldWithAllUndo(store);
        }
    }

    @Test
    void shouldReplayTheJournal() throws IOException {
        Files.delete(directory.resolve(Seal.FILE));
        try (ChronicleStore store = ChronicleStore.open(directory)) {
            assertThat(store.recovery()).isPresent();
            history(new MemoryStore()).assertHeldWithAllUndo(store);
        }
    }

    /** Uses every kind of frame, an empty value, a deletion and a value of three pieces. */
    static Model history(StateStore store) {
        String alice = "a1".repeat(32);
        String bob = "b0".repeat(32);
        int depth = StateStore.DEFAULT_UNDO_DEPTH;
        Model model = Model.EMPTY.load(
                store,
                Map.of(
                        "02" + alice, Optional.of("01".repeat(41)),
                        "03" + alice + bob, Optional.of("00000000000003e8"),
                        "0b" + bob, Optional.of("c0de".repeat(5_000))));
        Futures.await(store.sync());
        model = model.commit(
                store, Map.of("02" + bob, Optional.of("02".repeat(41)), "04" + alice, Optional.of("")), depth);
        model = model.commit(store, Map.of("02" + alice, Optional.empty()), depth)
                .undo(store);
        return model.commit(
                store,
                Map.of(
                        "03" + alice + bob,
                        Optional.empty(),
                        "05" + alice + "07".repeat(8),
                        Optional.of("5e".repeat(200))),
                depth);
    }
}
