package dev.tosval.ledger.copy;

import dev.tosval.core.block.Block;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.block.BlockWriter;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.AtomicFile;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The JSON Lines file that an import grows. Its whole lines are the only record of progress, so that no second file can
 * disagree with it after a kill. It is locked while open.
 */
public final class ImportFile implements Closeable {
    private static final Pattern LINE_START = Pattern.compile("\\{\"topoheight\":(\\d{1,18}),");
    private static final int LINE_START_BYTES = 40;
    private static final int SEARCH_BYTES = 1 << 16;

    private final Path path;
    private final FileChannel channel;

    /** Where the whole lines end. */
    private long end;

    private ImportFile(Path path, FileChannel channel) {
        this.path = path;
        this.channel = channel;
    }

    public static ImportFile open(Path path) throws IOException {
        Path directory = AtomicFile.createParent(path);
        ImportFile file = new ImportFile(
                path,
                FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE));
        try {
            file.lock();
            AtomicFile.syncDirectory(directory); // or a power loss could take the new file, synced blocks and all
            file.end = file.afterLastNewline(file.channel.size());
            return file;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    public boolean hasBlocks() {
        return end > 0;
    }

    public long firstTopoheight() throws IOException {
        return topoheightAt(0);
    }

    public long lastTopoheight() throws IOException {
        return topoheightAt(afterLastNewline(end - 1));
    }

    /** Checks that the last whole line is this block, and cuts off what follows it. */
    public void resumeAfter(Block block) throws IOException {
        if (!endsWith(block)) {
            throw new UsageException(
                    "block " + block.topoheight() + " in " + path + " is not this node's: name another --out");
        }
        dropUnfinishedLine();
    }

    public boolean endsWith(Block block) throws IOException {
        byte[] line = line(block);
        return line.length <= end && Arrays.equals(read(end - line.length, line.length), line);
    }

    /** Cuts off what a kill left of a line. */
    public void dropUnfinishedLine() throws IOException {
        channel.truncate(end);
    }

    public void append(Block block) throws IOException {
        byte[] line = line(block);
        // With no whole line to check, only this tells the remains of an import from somebody else's file.
        long present = channel.size() - end;
        if (present > line.length || !Arrays.equals(read(end, (int) present), Arrays.copyOf(line, (int) present))) {
            throw foreign();
        }
        Channels.newOutputStream(channel.position(end)).write(line);
        end += line.length;
    }

    public void sync() throws IOException {
        channel.force(false);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    public Path path() {
        return path;
    }

    private static byte[] line(Block block) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        BlockWriter writer = BlockWriter.of(BlockFormat.JSONL, line);
        writer.write(block);
        writer.finish();
        return line.toByteArray();
    }

    private void lock() throws IOException {
        boolean locked;
        try {
            locked = channel.tryLock() != null;
        } catch (OverlappingFileLockException _) {
            locked = false;
        }
        if (!locked) {
            throw new UsageException("another import is writing " + path);
        }
    }

    private long topoheightAt(long lineStart) throws IOException {
        byte[] start = read(lineStart, (int) Math.min(LINE_START_BYTES, end - lineStart));
        Matcher matcher = LINE_START.matcher(new String(start, StandardCharsets.US_ASCII));
        if (!matcher.lookingAt()) {
            throw foreign();
        }
        return Long.parseLong(matcher.group(1));
    }

    private long afterLastNewline(long before) throws IOException {
        for (long start = before; start > 0; ) {
            int length = (int) Math.min(SEARCH_BYTES, start);
            start -= length;
            int newline = new String(read(start, length), StandardCharsets.ISO_8859_1).lastIndexOf('\n');
            if (newline >= 0) {
                return start + newline + 1;
            }
        }
        return 0;
    }

    private byte[] read(long position, int length) throws IOException {
        return Channels.newInputStream(channel.position(position)).readNBytes(length);
    }

    private UsageException foreign() {
        return new UsageException(path + " was not written by this import: name another --out");
    }
}
