package dev.tosval.server.devnet;

import dev.tosval.core.block.Block;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.block.BlockWriter;
import dev.tosval.history.internal.io.AtomicFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A block file that others read while it grows. Lines are only ever added, and readers stop at the last whole one; a shorter
 * file takes its place by a rename. One thread at a time uses it.
 */
final class GrowingBlockFile implements AutoCloseable {
    private final Path path;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private FileChannel channel;
    private BlockWriter writer;

    /** Opens the file, and drops a last line that a kill left unfinished. Its block was never applied. */
    GrowingBlockFile(Path path) throws IOException {
        this.path = path;
        channel = openAtEnd(path);
        writer = BlockWriter.of(BlockFormat.JSONL, line);
        long whole = endOfLastLine();
        if (whole < length()) {
            cutTo(whole);
        }
    }

    long length() throws IOException {
        return channel.position();
    }

    /** The block then outlives the process. It is sure to outlive a power loss only after {@link #close}. */
    void append(Block block) throws IOException {
        line.reset();
        writer.write(block);
        writer.flush();
        for (ByteBuffer bytes = ByteBuffer.wrap(line.toByteArray()); bytes.hasRemaining(); ) {
            channel.write(bytes);
        }
    }

    /** Goes back to an earlier {@link #length}. */
    void cutTo(long length) throws IOException {
        AtomicFile.write(path, out -> {
            for (long copied = 0; copied < length; ) {
                long count = channel.transferTo(copied, length - copied, Channels.newChannel(out));
                if (count == 0) {
                    throw new IOException("another program has shortened " + path);
                }
                copied += count;
            }
        });
        channel.close();
        channel = openAtEnd(path);
        writer = BlockWriter.of(BlockFormat.JSONL, line);
    }

    @Override
    public void close() throws IOException {
        try (FileChannel closing = channel) {
            closing.force(false);
        }
    }

    private long endOfLastLine() throws IOException {
        ByteBuffer last = ByteBuffer.allocate(1);
        long end = length();
        while (end > 0 && channel.read(last.clear(), end - 1) == 1 && last.get(0) != '\n') {
            end--;
        }
        return end;
    }

    private static FileChannel openAtEnd(Path path) throws IOException {
        FileChannel opened = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
        return opened.position(opened.size());
    }
}
