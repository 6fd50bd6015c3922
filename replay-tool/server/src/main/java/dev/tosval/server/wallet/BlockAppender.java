package dev.tosval.server.wallet;

import dev.tosval.core.block.Block;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.block.BlockWriter;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Adds a transaction to a block file, as a block of its own. */
public final class BlockAppender {
    private BlockAppender() {}

    /** Returns the block's topoheight, which is one above the file's last unless given. */
    public static long append(Path file, @Nullable Long topoheight, byte[] wire) throws IOException {
        if (!file.toString().endsWith("." + BlockFormat.JSONL.extension())) {
            throw new UsageException("--append takes a file that ends in .jsonl, not " + file);
        }
        if (topoheight != null && topoheight < 1) {
            throw new UsageException("--topoheight must be at least 1");
        }
        if (Files.exists(file.resolveSibling("devnet.json"))) {
            throw new UsageException(file + " belongs to a development network: give --send with its URL");
        }
        Path directory = AtomicFile.createParent(file);
        try (FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            channel.lock(); // until it closes, so that two commands cannot take the same topoheight
            long last = lastTopoheight(file, channel);
            Block block = new Block(topoheight == null ? Math.max(last, last + 1) : topoheight);
            if (block.topoheight() <= last) {
                throw new UsageException(file + " ends at topoheight " + last + ", and a new block must be above that");
            }
            long size = channel.size();
            boolean lineIsOpen = size > 0 && byteAt(channel, size - 1) != '\n';
            OutputStream out = Channels.newOutputStream(channel.position(size));
            if (lineIsOpen) {
                out.write('\n');
            }
            BlockWriter writer = BlockWriter.of(BlockFormat.JSONL, out);
            writer.write(block.timestamp(System.currentTimeMillis()).add(wire));
            writer.finish();
            channel.force(false);
            AtomicFile.syncDirectory(directory);
            return block.topoheight();
        }
    }

    /** Reads through the channel, because closing any other handle of the file would release the lock. */
    private static long lastTopoheight(Path file, FileChannel channel) throws IOException {
        // The reader takes compressed, binary and other forms too, which an added line would break.
        if (channel.size() > 0 && (byteAt(channel, 0) != '{' || byteAt(channel, 1) == 0)) {
            throw new InputException(file, "is not plain JSON Lines, so no line can be added");
        }
        long last = 0;
        try (BlockReader reader = BlockReader.of(file.toString(), Channels.newInputStream(channel.position(0)))) {
            for (Block block = new Block(0); reader.next(block); ) {
                last = block.topoheight();
            }
        }
        return last;
    }

    private static int byteAt(FileChannel channel, long position) throws IOException {
        return Channels.newInputStream(channel.position(position)).read();
    }
}
