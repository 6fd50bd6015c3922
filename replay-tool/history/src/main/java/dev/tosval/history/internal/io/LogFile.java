package dev.tosval.history.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** An {@link Output} that grows as a command runs. It has no buffer, and its failures name it. */
public final class LogFile extends OutputStream {
    private final Output output;
    private final OutputStream target;
    private final OutputStream out;
    private final @Nullable FileChannel toForce;
    private boolean unflushed = true;

    private LogFile(Output output, OutputStream target, @Nullable FileChannel toForce) throws IOException {
        this.output = output;
        this.target = target;
        this.toForce = toForce;
        out = output.packing(target);
    }

    /**
     * Opens an output to add to it after its first {@code keptBytes}.
     *
     * @param durable whether a flush must reach the disk
     */
    public static LogFile open(Output output, long keptBytes, boolean durable) throws IOException {
        if (!output.isFile()) {
            return new LogFile(output, output.openStream(), null);
        }
        Path path = Links.resolve(output.path());
        Path directory = AtomicFile.createParent(path);
        FileChannel file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            file.truncate(keptBytes).position(keptBytes);
            if (durable) {
                AtomicFile.syncDirectory(directory);
            }
            return new LogFile(output, Channels.newOutputStream(file), durable ? file : null);
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
        unflushed |= length > 0;
    }

    /** A compressor keeps what it holds: its file is not whole before it is closed. */
    @Override
    public void flush() throws IOException {
        if (target instanceof Output.Lent stream && stream.hasFailed()) {
            throw new IOException(output + " could not be written");
        }
        try {
            if (toForce != null && unflushed) {
                toForce.force(false);
            }
        } catch (IOException e) {
            throw output.failure(e);
        }
        unflushed = false;
    }

    @Override
    public void close() throws IOException {
        try (target) {
            out.close();
        }
    }
}
