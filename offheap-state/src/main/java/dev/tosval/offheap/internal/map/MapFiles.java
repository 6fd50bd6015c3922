package dev.tosval.offheap.internal.map;

import dev.tosval.core.store.StoreException;
import dev.tosval.offheap.internal.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;
import net.openhft.chronicle.map.ChronicleMap;
import org.jspecify.annotations.Nullable;

/** Where maps live: in files of a directory, or, without one, in native memory. */
public final class MapFiles {
    private static final Pattern NAME =
            Pattern.compile("(accounts|balances|agents|session-keys|table-[0-9a-f]{2})\\.\\d+\\.map");

    private final Disk disk;
    private final @Nullable Path directory;

    public MapFiles(Disk disk, @Nullable Path directory) {
        this.disk = disk;
        this.directory = directory;
    }

    public static MapFiles inMemory() {
        return new MapFiles(new Disk(), null);
    }

    public static String name(int table, MapShape shape) {
        String stem = switch (table) {
            case RecordMaps.ACCOUNTS -> "accounts";
            case RecordMaps.BALANCES -> "balances";
            case RecordMaps.AGENTS -> "agents";
            case RecordMaps.SESSION_KEYS -> "session-keys";
            default -> "table-" + HexFormat.of().toHexDigits((byte) table);
        };
        return stem + "." + shape.generation() + ".map";
    }

    public static boolean isMap(String name) {
        return NAME.matcher(name).matches();
    }

    /** Opens the map's file, or creates it if there is none. */
    ChronicleMap<Slice, Slice> open(int table, MapShape shape) {
        boolean interrupted = Thread.interrupted(); // or the JDK would close Chronicle's channel
        try {
            if (directory == null) {
                return shape.builder().create();
            }
            Path file = directory.resolve(name(table, shape));
            if (!Files.exists(file)) {
                disk.requireSpace(directory, shape.fileLengthBound());
            }
            return shape.builder().createPersistedTo(file.toFile());
        } catch (IOException | RuntimeException | InternalError e) {
            throw failure("open", table, shape, e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    void delete(int table, MapShape shape) {
        try {
            if (directory != null) {
                disk.delete(directory.resolve(name(table, shape)));
            }
        } catch (IOException e) {
            throw failure("delete", table, shape, e);
        }
    }

    StoreException failure(String action, int table, MapShape shape, Throwable cause) {
        String name = name(table, shape);
        return cause instanceof StoreException worded
                ? worded
                : Disk.failure(action, directory == null ? "the in-memory " + name : directory.resolve(name), cause);
    }
}
