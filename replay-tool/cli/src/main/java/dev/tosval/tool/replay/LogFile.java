package dev.tosval.tool.replay;

import dev.tosval.history.internal.io.Input;
import dev.tosval.tool.shell.Terminal;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An unbuffered file, pipe or standard output whose failures name it. Beside a durable store, a flush reaches the disk. */
final class LogFile extends OutputStream {
    private final String name;
    private final OutputStream out;
    private final @Nullable FileChannel toForce;
    private boolean unflushed = true;

    private LogFile(String name, OutputStream out, @Nullable FileChannel toForce) {
        this.name = name;
        this.out = out;
        this.toForce = toForce;
    }

    /** Opens a file to append after its first {@code keptBytes}. With no path the file is not {@link #isWanted wanted}. */
    static LogFile open(@Nullable Path path, long keptBytes, boolean durable, Terminal terminal) throws IOException {
        if (path == null) {
            return new LogFile("", OutputStream.nullOutputStream(), null);
        }
        if (path.equals(Input.STANDARD)) {
            return new LogFile("standard output", terminal.rawOut(), null);
        }
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            return new LogFile(path.toString(), Files.newOutputStream(path), null);
        }
        Path directory = Objects.requireNonNull(path.toAbsolutePath().getParent());
        if (!Files.isDirectory(directory)) {
            Files.createDirectories(directory);
        }
        FileChannel file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            file.truncate(keptBytes).position(keptBytes);
            if (durable) {
                forceDirectory(directory);
            }
        } catch (IOException e) {
            file.close();
            throw e;
        }
        return new LogFile(path.toString(), Channels.newOutputStream(file), durable ? file : null);
    }

    /** Makes a new file's name outlast a power loss. */
    static void forceDirectory(Path directory) throws IOException {
        if (directory.getFileSystem().supportedFileAttributeViews().contains("posix")) { // Windows opens no directory
            try (FileChannel entries = FileChannel.open(directory)) {
                entries.force(true);
            }
        }
    }

    boolean isWanted() {
        return !name.isEmpty();
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            throw failure(e);
        }
        unflushed |= length > 0;
    }

    @Override
    public void flush() throws IOException {
        if (out instanceof PrintStream standard && standard.checkError()) {
            throw new IOException("standard output could not be written");
        }
        try {
            if (toForce != null && unflushed) {
                toForce.force(false);
            }
        } catch (IOException e) {
            throw failure(e);
        }
        unflushed = false;
    }

    @Override
    public void close() throws IOException {
        if (!(out instanceof PrintStream)) {
            out.close();
        }
    }

    private IOException failure(IOException cause) {
        return new IOException("cannot write " + name + ": " + cause.getMessage(), cause);
    }
}
