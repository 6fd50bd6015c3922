package dev.tosval.offheap;

import dev.tosval.offheap.UnusableStoreException.Kind;
import dev.tosval.offheap.internal.disk.Disk;
import dev.tosval.offheap.internal.journal.Journal;
import dev.tosval.offheap.internal.map.MapName;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A store's directory, held against every other user. The operating system drops the lock when a process dies. The lock
 * file's length is a hint: 0 before the first journal, 1 after a clean close, 2 while the store is open.
 */
final class StoreDirectory implements AutoCloseable {
    static final String LOCK = "state.lock";

    private static final int CLOSED = 1;
    private static final int OPEN = 2;

    /** Closing any handle on a file drops the process's POSIX lock, so a second open must not even touch it. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final Path realPath;
    private final RandomAccessFile lock;
    private final boolean leftOpen;

    private StoreDirectory(Path path, Path realPath) throws IOException {
        this.path = path;
        this.realPath = realPath;
        lock = new RandomAccessFile(path.resolve(LOCK).toFile(), "rw");
        try {
            if (lock.getChannel().tryLock() == null) {
                throw inUse(path, "another process");
            }
            leftOpen = lock.length() != CLOSED;
        } catch (OverlappingFileLockException _) {
            throw inUse(path, "this process"); // by another class loader, whose lock a close would drop
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Locks a store's directory, or one that is empty or missing. */
    static StoreDirectory lock(Path path, Disk disk) throws IOException {
        requireStoreOrEmpty(path);
        create(path.toAbsolutePath(), disk);
        Path realPath = path.toRealPath();
        if (!HELD.add(realPath)) {
            throw inUse(path, "this process");
        }
        try {
            return new StoreDirectory(path, realPath);
        } catch (IOException | RuntimeException e) {
            HELD.remove(realPath);
            throw e;
        }
    }

    /** Returns whether a store was ever completely created here, whatever has happened to it since. */
    static boolean holdsStore(Path path) {
        return Files.exists(path.resolve(Journal.FILE))
                || Files.exists(path.resolve(Seal.FILE))
                || path.resolve(LOCK).toFile().length() > 0;
    }

    Path path() {
        return path;
    }

    /** Returns whether the last process to use the store ended without closing it. */
    boolean wasLeftOpen() {
        return leftOpen;
    }

    void markOpen(Disk disk) throws IOException {
        lock.setLength(OPEN);
        disk.force(lock.getChannel());
    }

    void markClosed() throws IOException {
        lock.setLength(CLOSED);
    }

    List<String> mapNames() throws IOException {
        return names(path).stream().filter(MapName::matches).toList();
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw Disk.failure("unlock", path, e);
        } finally {
            HELD.remove(realPath);
        }
    }

    /** Each new level is forced into its parent, or a power loss could take the whole store with it. */
    private static void create(Path directory, Disk disk) throws IOException {
        Path parent = directory.getParent();
        if (parent != null && !Files.exists(directory)) {
            create(parent, disk);
            Files.createDirectories(directory);
            disk.forceDirectory(parent);
        }
    }

    private static void requireStoreOrEmpty(Path path) throws IOException {
        if (!Files.exists(path) || holdsStore(path)) {
            return;
        }
        if (!Files.isDirectory(path)) {
            throw new UnusableStoreException(Kind.NOT_A_STORE, path + " is a file, and a store is a directory");
        }
        Set<String> expected = Set.of(LOCK, Journal.FILE, Journal.DRAFT, "lost+found");
        for (String name : names(path)) {
            if (!expected.contains(name) && !MapName.matches(name)) {
                throw new UnusableStoreException(
                        Kind.NOT_A_STORE, path + " is not a store, and is not empty: it holds " + name);
            }
        }
    }

    private static List<String> names(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        }
    }

    private static UnusableStoreException inUse(Path path, String user) {
        return new UnusableStoreException(Kind.IN_USE, "the store " + path + " is in use by " + user);
    }
}
