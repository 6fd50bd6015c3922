package dev.tosval.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.store.StateStore;
import dev.tosval.core.store.StateStoreContract;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;

class DirectoryContractTest extends StateStoreContract {
    @TempDir
    Path directory;

    Settings settings() {
        return Settings.standard(StateStore.DEFAULT_UNDO_DEPTH);
    }

    @Override
    protected StateStore createStore() {
        return ChronicleStore.open(directory, settings());
    }

    @Override
    protected Optional<StateStore> reopenStore() {
        ChronicleStore store = ChronicleStore.open(directory, settings());
        assertThat(store.recovery()).isEmpty();
        return Optional.of(store);
    }
}
