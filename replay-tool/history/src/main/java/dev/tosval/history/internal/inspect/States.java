package dev.tosval.history.internal.inspect;

import dev.tosval.core.state.Extension;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.chain.Stores;
import dev.tosval.history.internal.checkpoint.CheckpointFile;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.Streams;
import dev.tosval.history.internal.state.StateReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** Opens a state in any of its three forms: a store's directory, a checkpoint or a state file. It never creates a store. */
public final class States {
    private States() {}

    /** Returns the state, for the caller to read and close. The rule sets matter only to a state file. */
    public static StateStore open(Path path, Set<Extension> extensions, Streams streams) {
        if (Files.isDirectory(path)) {
            return Stores.openExisting(path, Stores.MAX_UNDO_DEPTH, streams); // reading must not cost it any undo
        }
        if (!path.equals(Input.STANDARD) && !Files.exists(path)) {
            throw new InputException(path, "no such store, checkpoint or state file");
        }
        StateStore store = Stores.scratchFor(path);
        try (Input input = Input.open(path, streams.in())) {
            if (CheckpointFile.startsIn(input)) {
                CheckpointFile.load(input, store);
            } else {
                StateReader.load(input, store, extensions);
            }
            return store;
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
    }
}
