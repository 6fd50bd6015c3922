package dev.tosval.history.internal.state;

import dev.tosval.core.state.Globals;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.io.AtomicFile;
import dev.tosval.history.internal.records.StoredState;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Writes a store as a canonical state file: equal states give equal bytes. The store must not change meanwhile. */
public final class StateDump {
    private StateDump() {}

    /** Replaces a file, atomically. */
    public static void write(StateStore store, Path file) throws IOException {
        AtomicFile.write(file, out -> write(store, out));
    }

    /** Writes to a stream, which stays open. */
    public static void write(StateStore store, OutputStream out) throws IOException {
        write(store, new StoredState(store).globals(), out);
    }

    /** Writes the store's records under other globals. */
    public static void write(StateStore store, Globals globals, OutputStream out) throws IOException {
        StoredState state = new StoredState(store);
        StateWriter writer = new StateWriter(out, globals, state.totalEnergy());
        for (StateSection section : StateSections.ALL) {
            section.dump(state, writer);
        }
        writer.finish();
    }
}
