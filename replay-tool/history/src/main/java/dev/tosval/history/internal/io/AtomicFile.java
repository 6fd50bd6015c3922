package dev.tosval.history.internal.io;

import dev.tosval.history.internal.fault.IoReason;
import dev.tosval.history.internal.fault.UsageException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file so that it is either complete or as it was before. A file that a user names is an {@link Output}. */
public final class AtomicFile {
    private static final int BUFFER_BYTES = 1 << 16;

    private AtomicFile() {}

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes it all to a buffered stream, which it may close. */
        void writeTo(OutputStream out) throws IOException;
    }

    /**
     * Writes beside the target, syncs, renames, and syncs the directory. Missing directories are made, links are followed, and permissions kept. A device or a
     * pipe cannot be replaced, and is written directly.
     *
     * @throws UsageException if the target is a directory
     */
    public static void write(Path target, Content content) throws IOException {
        if (Files.isDirectory(target)) {
            throw new UsageException(target + " is a directory: name a file to write");
        }
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            fill(Files.newOutputStream(target), content);
            return;
        }
        Path file = Links.resolve(target);
        Path directory = createParent(file);
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path partial = directory.resolve(".tosval-" + unique + ".part");
        partial.toFile().deleteOnExit(); // for Ctrl-C
        try {
            fill(Channels.newOutputStream(create(partial, target)), content);
            try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            if (Files.exists(file) && isPosix(file)) {
                Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(file));
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            syncDirectory(directory);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Writes text as UTF-8. */
    public static void write(Path target, String text) throws IOException {
        write(target, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Makes the directories that a file needs, durably, and returns the one that holds it. */
    public static Path createParent(Path file) throws IOException {
        Path directory = Objects.requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(directory)) {
            if (Files.exists(directory)) {
                throw new NotDirectoryException(directory.toString());
            }
            Path above = createParent(directory);
            Files.createDirectories(directory);
            syncDirectory(above);
        }
        return directory;
    }

    /** Makes the names in a directory outlast a power loss. */
    public static void syncDirectory(Path directory) throws IOException {
        // Windows opens no directory, and neither does anyone who may write in one but not list it.
        if (isPosix(directory) && Files.isReadable(directory)) {
            try (FileChannel entries = FileChannel.open(directory)) {
                entries.force(true);
            }
        }
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private static FileChannel create(Path partial, Path target) throws IOException {
        try {
            return FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new IOException("cannot write " + target + ": " + IoReason.of(e), e);
        }
    }

    private static void fill(OutputStream file, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(file, BUFFER_BYTES)) {
            content.writeTo(out);
        }
    }
}
