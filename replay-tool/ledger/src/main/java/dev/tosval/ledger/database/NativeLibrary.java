package dev.tosval.ledger.database;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.RocksDB;

/** Loads RocksDB's native code. Left to itself, RocksDB leaves a 17 MB temporary file behind each killed process. */
public final class NativeLibrary {
    private static boolean loaded;

    private NativeLibrary() {}

    /** Unpacks the library into a private directory, loads it, and deletes the file at once. */
    public static synchronized void load() throws IOException {
        if (loaded) {
            return;
        }
        Path parent = Path.of(System.getProperty("java.io.tmpdir"));
        try {
            loadThrough(Files.createTempDirectory(parent, "tosval-rocksdb"));
        } catch (IOException | RuntimeException | UnsatisfiedLinkError e) {
            throw new IOException(
                    "cannot load RocksDB's native library (" + e.getMessage() + "). It must be in this build for this"
                            + " system, and " + parent + " must be writable and allow programs to run:"
                            + " TOSVAL_OPTS=-Djava.io.tmpdir=DIR names another directory",
                    e);
        }
        loaded = true;
    }

    private static void loadThrough(Path directory) throws IOException {
        try {
            NativeLibraryLoader.getInstance().loadLibrary(directory.toString());
            RocksDB.loadLibrary();
        } finally {
            for (File file : Objects.requireNonNullElse(directory.toFile().listFiles(), new File[0])) {
                Files.delete(file.toPath());
            }
            Files.delete(directory);
        }
    }
}
