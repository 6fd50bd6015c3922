package dev.tosval.offheap;

import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.RecordVisitor;
import dev.tosval.core.store.StateStore;
import dev.tosval.core.store.StoreException;
import dev.tosval.offheap.internal.disk.Disk;
import dev.tosval.offheap.internal.map.RecordMaps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state in Chronicle maps, off the heap: a map for each table in use, such as accounts or session keys, and several
 * for a large one. Threads of the store's own write and grow the maps, so that a commit does not wait for that.
 *
 * <p>In a directory, every write also goes to a checksummed journal, and after a crash or a power loss the store opens
 * as it was at a call of {@link #sync}. After a failed write every call throws; close the store and open it again.
 *
 * <p>Threads follow the rules of {@link StateStore}; {@link #verify}, {@link #close} and {@link #abandon} count as
 * writes. Futures complete on the journal's thread, so what is chained to them must be brief and not call the store.
 */
public final class ChronicleStore implements StateStore {
    private final RecordMaps maps;
    private final History history;
    private final Optional<Recovery> recovery;
    private volatile @Nullable Throwable failure;
    private volatile boolean closed;

    private ChronicleStore(RecordMaps maps, History history, Optional<Recovery> recovery) {
        this.maps = maps;
        this.history = history;
        this.recovery = recovery;
    }

    /** Creates an empty store in native memory, which {@link #close} frees. */
    public static ChronicleStore inMemory() {
        return inMemory(DEFAULT_UNDO_DEPTH);
    }

    /** As {@link #inMemory()}, able to undo {@code undoDepth} commits, which may be 0. */
    public static ChronicleStore inMemory(int undoDepth) {
        return inMemory(Settings.standard(undoDepth));
    }

    /**
     * Opens the store in a directory, recovering it if need be, or creates one if the directory is empty or missing.
     *
     * @throws UnusableStoreException if the store is refused
     * @throws StoreException if its files cannot be read or written
     */
    public static ChronicleStore open(Path directory) {
        return open(directory, DEFAULT_UNDO_DEPTH);
    }

    /** As {@link #open(Path)}, able to undo {@code undoDepth} commits. The depth may differ from one open to the next. */
    public static ChronicleStore open(Path directory, int undoDepth) {
        return open(directory, Settings.standard(undoDepth));
    }

    /** Returns whether a directory holds a store, even an empty or a damaged one. It changes nothing. */
    public static boolean exists(Path directory) {
        return StoreDirectory.holdsStore(directory);
    }

    static ChronicleStore inMemory(Settings settings) {
        JvmFlags.require();
        RecordMaps maps = settings.newMaps(null);
        return new ChronicleStore(maps, new MemoryHistory(maps, settings), Optional.empty());
    }

    static ChronicleStore open(Path directory, Settings settings) {
        JvmFlags.require();
        RecordMaps maps = settings.newMaps(directory);
        try {
            DiskHistory history = new DiskHistory(StoreDirectory.lock(directory, settings.disk()), maps, settings);
            try {
                return new ChronicleStore(maps, history, history.open());
            } catch (IOException | RuntimeException | Error e) {
                history.release();
                throw e;
            }
        } catch (IOException e) {
            throw Disk.failure("open the store", directory, e);
        } catch (StoreException e) {
            throw UnusableStoreException.translate(e);
        }
    }

    /** Returns what opening had to repair, if anything. */
    public Optional<Recovery> recovery() {
        return recovery;
    }

    @Override
    public boolean read(RecordKey key, RecordValue value) {
        requireUsable();
        return maps.read(key, value);
    }

    /**
     * Hints that these keys will be read in the next few microseconds; their values are ignored. In a large store, hinting
     * 16 or more keys of one table at a time makes their reads about twice as fast. It counts as a read.
     */
    @Override
    public void prefetch(RecordList keys) {
        requireUsable();
        maps.prefetch(keys);
    }

    @Override
    public boolean allowsReadsDuringWrites() {
        return true;
    }

    @Override
    public void scan(int table, RecordVisitor visitor) {
        requireUsable();
        maps.scan(table, visitor);
    }

    @Override
    public List<Consumer<RecordVisitor>> scanInParts(int table) {
        requireUsable();
        return maps.scanInParts(table);
    }

    /**
     * Hints that about this many accounts are about to be loaded, so that their maps need not grow on the way. A wrong guess
     * costs only time or disk space, and nothing while there are few accounts. It counts as a write.
     */
    public void expectAccounts(long count) {
        requireUsable();
        maps.expectAccounts(count);
    }

    @Override
    public void load(RecordList records) {
        write(() -> {
            history.load(records);
            maps.load(records);
            return records;
        });
    }

    @Override
    public void commit(RecordList changes, RecordList undo) {
        requireUsable();
        try { // as write() does, without a lambda for each block
            history.commit(undo);
            maps.write(changes);
        } catch (RuntimeException | Error e) {
            throw fail(e);
        }
    }

    @Override
    public int undoDepth() {
        return history.undoDepth();
    }

    @Override
    public void undo() {
        if (undoDepth() == 0) {
            throw new IllegalStateException("no commit is left to undo");
        }
        write(() -> {
            RecordList records = new RecordList();
            history.undo(records);
            maps.write(records);
            return records;
        });
    }

    @Override
    public CompletableFuture<Void> sync() {
        return write(history::sync);
    }

    /**
     * Checks the store in depth and returns its number of records. It syncs, reads the whole journal again, replays that
     * into native memory and compares the result with the maps, record by record. Without files it can only check that
     * scans and reads agree.
     *
     * @throws UnusableStoreException of kind {@code DAMAGED}, naming the first fault
     */
    public long verify() {
        return write(history::verify);
    }

    /** Syncs, waits for that, and frees the store, even if the sync fails. A second call does nothing. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        boolean interrupted = Thread.interrupted(); // or the JDK would close the files under us
        try {
            write(() -> {
                history.finish();
                return this;
            });
        } finally {
            abandon();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /**
     * Frees the store without syncing, so that it opens as it was at the last {@link #sync}. Use it to give up a starting
     * state that turns out to be invalid halfway. A later {@link #close} does nothing.
     */
    public void abandon() {
        if (!closed) {
            closed = true;
            history.release();
        }
    }

    private <T> T write(Supplier<T> action) {
        requireUsable();
        try {
            return action.get();
        } catch (RuntimeException | Error e) {
            throw fail(e);
        }
    }

    /** A write that failed may be half done, so nothing may read it, sync it or seal it. */
    private RuntimeException fail(Throwable cause) {
        failure = cause;
        return switch (cause) {
            case Error error -> throw error;
            case StoreException worded -> UnusableStoreException.translate(worded);
            default -> Disk.failure("write", "the store", cause);
        };
    }

    private void requireUsable() {
        if (closed) {
            throw new IllegalStateException("the store is closed");
        }
        Throwable cause = failure;
        if (cause != null) {
            throw new StoreException(Objects.requireNonNullElse(cause.getMessage(), cause.toString()), cause);
        }
    }
}
