package dev.tosval.offheap.internal.map;

import dev.tosval.core.store.StoreException;
import dev.tosval.offheap.internal.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import net.openhft.chronicle.map.ChronicleMap;
import org.jspecify.annotations.Nullable;

/** Where maps live: in files of a directory, or, without one, in native memory. */
public final class MapFiles {
    private final Disk disk;
    private final @Nullable Path directory;

    public MapFiles(Disk disk, @Nullable Path directory) {
        this.disk = disk;
        this.directory = directory;
    }

    Executor newThreads(String job, int count) {
        return disk.newThreads(job, count);
    }

    /** Opens the map's file, or creates it if there is none. */
    ChronicleMap<Slice, Slice> open(MapName name, MapShape shape) {
        boolean interrupted = Thread.interrupted(); // or the JDK would close Chronicle's channel
        try {
            if (directory == null) {
                return shape.builder().create();
            }
            Path file = directory.resolve(name.toString());
            if (!Files.exists(file)) {
                disk.requireSpace(directory, shape.fileLengthBound());
            }
            return shape.builder().createPersistedTo(file.toFile());
        } catch (IOException | RuntimeException | InternalError e) {
            throw failure("open", name, e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    void delete(MapName name) {
        try {
            if (directory != null) {
                disk.delete(directory.resolve(name.toString()));
            }
        } catch (IOException e) {
            throw failure("delete", name, e);
        }
    }

    StoreException failure(String action, MapName name, Throwable cause) {
        return cause instanceof StoreException worded
                ? worded
                : Disk.failure(
                        action,
                        directory == null ? "the in-memory " + name : directory.resolve(name.toString()),
                        cause);
    }
}
