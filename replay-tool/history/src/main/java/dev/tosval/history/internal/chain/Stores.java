package dev.tosval.history.internal.chain;

import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.core.store.StoreException;
import dev.tosval.history.input.InputException;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.Streams;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.offheap.ChronicleStore;
import dev.tosval.offheap.UnusableStoreException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens stores for commands: says what was recovered, and makes an unreadable store an {@link InputException}. */
public final class Stores {
    /** The most blocks that a store is asked to be able to undo. */
    public static final int MAX_UNDO_DEPTH = 1_000_000;

    /** A state file up to this size is loaded faster on the heap than Chronicle starts. */
    static final long SMALL_FILE_BYTES = 4 << 20;

    private Stores() {}

    /** Opens a store that holds a state. It never creates one. */
    public static ChronicleStore openExisting(Path directory, int undoDepth, Streams streams) {
        if (!ChronicleStore.exists(directory)) {
            throw new InputException(directory, Files.exists(directory) ? "is not a store" : "no such store");
        }
        ChronicleStore store = openOrCreate(directory, undoDepth, streams);
        try {
            requireReadable(store, directory.toString());
            return store;
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
    }

    /** Creates a store in memory for the state in a file, off the heap unless the file is small. */
    public static StateStore scratchFor(Path file) {
        return scratchFor(Source.of(file));
    }

    /** Does so for any source. One of unknown size may be large. */
    public static StateStore scratchFor(Source file) {
        return file.size() > 0 && file.size() <= SMALL_FILE_BYTES ? new MemoryStore(0) : ChronicleStore.inMemory(0);
    }

    /**
     * Creates a store in memory to replay into: on the heap, where it is fastest, if the starting state fits. A state takes
     * about as much heap as its file has bytes, and a few times that if the file is compressed.
     */
    public static StateStore inMemoryFor(Source start) {
        return start.size() > Runtime.getRuntime().maxMemory() / 8 ? ChronicleStore.inMemory(0) : new MemoryStore(0);
    }

    /** Opens a store, or creates an empty one. */
    public static ChronicleStore openOrCreate(Path directory, int undoDepth, Streams streams) {
        if (undoDepth < 0 || undoDepth > MAX_UNDO_DEPTH) {
            throw new UsageException("--undo-depth must be from 0 to " + MAX_UNDO_DEPTH + ", not " + undoDepth);
        }
        try {
            ChronicleStore store = ChronicleStore.open(directory, undoDepth);
            store.recovery()
                    .ifPresent(
                            recovery -> streams.note(
                                    recovery.foundDamage()
                                            ? recovery.description()
                                            : "recovered " + directory
                                                    + ", which its last run did not close: every block that was durable is there"));
            return store;
        } catch (UnusableStoreException e) {
            throw switch (e.kind()) {
                case IN_USE, MISSING_JVM_FLAGS -> e;
                case DAMAGED, NEWER_FORMAT, NOT_A_STORE -> unreadable(directory.toString(), e);
            };
        }
    }

    static void requireReadable(StateStore store, String directory) {
        try {
            new StoredState(store).requireReadable();
        } catch (StoreException e) {
            throw unreadable(directory, e);
        }
    }

    private static InputException unreadable(String directory, StoreException cause) {
        String reason = String.valueOf(cause.getMessage());
        String name = directory + " "; // the exception starts with it already
        InputException unreadable =
                new InputException(directory, "", reason.startsWith(name) ? reason.substring(name.length()) : reason);
        unreadable.initCause(cause);
        return unreadable;
    }
}
