package dev.tosval.ledger.database;

import dev.tosval.history.input.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds a node's database, and tells whether the node has it open. */
public final class Location {
    private Location() {}

    /** Returns the directory itself if it is a database, or else the only database directly inside it. */
    public static Path of(Path given) {
        if (!Files.isDirectory(given)) {
            throw new InputException(
                    given, Files.exists(given) ? "is a file, and a ledger is a directory" : "no such directory");
        }
        if (isDatabase(given)) {
            return given;
        }
        List<Path> inside;
        try (Stream<Path> children = Files.list(given)) {
            inside = children.filter(Location::isDatabase).sorted().toList();
        } catch (IOException e) {
            throw new InputException(given, e);
        }
        if (inside.size() == 1) {
            return inside.getFirst();
        }
        throw new InputException(
                given,
                inside.isEmpty()
                        ? "is not a ledger: neither it nor a directory in it holds a RocksDB database"
                        : "holds several networks: name one of " + inside);
    }

    /** Returns whether some process holds the lock that a writer of this database takes. */
    public static boolean isInUse(Path database) {
        try (FileChannel file = FileChannel.open(database.resolve("LOCK"))) {
            return file.tryLock(0, Long.MAX_VALUE, true) == null;
        } catch (OverlappingFileLockException _) {
            return true;
        } catch (IOException _) {
            return false; // a copy may lack the file, and some file systems have no locks
        }
    }

    private static boolean isDatabase(Path directory) {
        return Files.isRegularFile(directory.resolve("CURRENT"));
    }
}
