package dev.tosval.offheap.internal.disk;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.tosval.core.store.StoreException;
import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.zip.CRC32C;

/** Every change to a store's files but the maps' own page writes, and the threads that make them. The fault simulation overrides these methods. */
public class Disk {
    private static final int READ_LENGTH = 1 << 18;

    /** Returns threads for one kind of background work. They start on first use, and take tasks in order. */
    public Executor newThreads(String job, int count) {
        return Executors.newFixedThreadPool(
                count,
                Thread.ofPlatform().name("tosval-" + job + "-", 0).daemon().factory());
    }

    /** Lets the threads of {@link #newThreads} end once their tasks are done. */
    public static void stop(Executor threads) {
        if (threads instanceof ExecutorService service) {
            service.shutdown();
        }
    }

    public FileChannel openForWriting(Path file) throws IOException {
        return FileChannel.open(file, CREATE, WRITE);
    }

    public void write(FileChannel file, ByteBuffer bytes, long position) throws IOException {
        for (long at = position; bytes.hasRemaining(); ) {
            at += file.write(bytes, at);
        }
    }

    public void truncate(FileChannel file, long length) throws IOException {
        file.truncate(length);
    }

    public void force(FileChannel file) throws IOException {
        file.force(false);
    }

    public void rename(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }

    public void delete(Path file) throws IOException {
        Files.deleteIfExists(file);
    }

    /** Makes the renames and deletions in a directory durable. */
    public void forceDirectory(Path directory) throws IOException {
        if (File.separatorChar == '/') { // Windows cannot open a directory
            try (FileChannel channel = FileChannel.open(directory, READ)) {
                channel.force(true);
            }
        }
    }

    /** Refuses a mapped file that will not fit: a page fault on a full disk has no clean way to fail. */
    public void requireSpace(Path directory, long bytes) throws IOException {
        long free = Files.getFileStore(directory).getUsableSpace();
        if (free < bytes) {
            throw new IOException("No space left on device (" + bytes + " bytes needed, " + free + " free)");
        }
    }

    /** Returns the CRC-32C of each of these files, reading them side by side. */
    public static List<Integer> checksums(List<Path> files) {
        return files.parallelStream().map(Disk::checksum).toList();
    }

    private static int checksum(Path file) {
        CRC32C crc = new CRC32C();
        try (FileChannel channel = FileChannel.open(file, READ);
                Arena arena = Arena.ofConfined()) {
            ByteBuffer buffer = arena.allocate(READ_LENGTH).asByteBuffer();
            while (channel.read(buffer.clear()) >= 0) {
                crc.update(buffer.flip());
            }
        } catch (IOException e) {
            throw failure("read", file, e);
        }
        return (int) crc.getValue();
    }

    /** Words a failure as "cannot {@code action} {@code file}: cause". */
    public static StoreException failure(String action, Object file, Throwable cause) {
        Throwable root = cause;
        while (!(root instanceof IOException) && root.getCause() != null) {
            root = root.getCause();
        }
        String reason = switch (root) {
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException e when e.getReason() != null -> e.getReason();
            case InternalError _ -> "a mapped page cannot be read or written; the disk may be full or failing";
            case IOException e when e.getMessage() != null && !(e instanceof FileSystemException) -> e.getMessage();
            default -> root.toString();
        };
        return new StoreException("cannot " + action + " " + file + ": " + reason, cause);
    }
}
