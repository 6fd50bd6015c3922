package dev.tosval.history.internal.block;

import dev.tosval.core.block.Block;
import dev.tosval.history.input.InputException;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.io.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Streams the blocks of one or more files, each JSON or {@code .tosb} as its content shows, and checks that their
 * topoheights rise. A block is handed over as soon as it is whole. One thread uses a reader, and every fault is an
 * {@link InputException}.
 */
public final class BlockReader implements AutoCloseable {
    private static final long NONE = -1;

    private final Iterator<Source> files;
    private final Consumer<String> warnings;
    private @Nullable BlockSource source;
    private String file = "";
    private long blocksOfFile;

    // For the threads that ask how far reading has come.
    private final AtomicLong bytesOfEarlierFiles = new AtomicLong();
    private volatile @Nullable Input input;
    private long previous = NONE;
    private OptionalLong stateHeight = OptionalLong.empty();
    private long firstWanted;

    /** Reads files one after another, opening each when its turn comes. */
    public BlockReader(List<Source> files, Consumer<String> warnings) {
        this.files = files.iterator();
        this.warnings = warnings;
    }

    /** Reads one file. */
    public static BlockReader open(Path file) {
        return open(List.of(file), InputStream.nullInputStream());
    }

    /** Reads files, of which {@code -} is {@code standardInput}, and drops any warnings. */
    public static BlockReader open(List<Path> files, InputStream standardInput) {
        return new BlockReader(
                files.stream().map(file -> Input.source(file, standardInput)).toList(), _ -> {});
    }

    /** Reads a stream, which stays open. */
    public static BlockReader of(String name, InputStream stream) {
        return new BlockReader(List.of(Source.of(name, stream)), _ -> {});
    }

    /** Refuses any block that is not above the starting state's {@code block_height}. */
    public BlockReader requireAbove(long blockHeight) {
        stateHeight = OptionalLong.of(blockHeight);
        return this;
    }

    /** Passes over the blocks below a topoheight. A {@code .tosb} file's index saves reading them. */
    public BlockReader skipTo(long topoheight) {
        firstWanted = topoheight < 0 ? Long.MAX_VALUE : topoheight;
        if (source != null) {
            source.skipBelow(firstWanted);
        }
        return this;
    }

    /** Fills the block with the next one, or returns false after the last. */
    public boolean next(Block block) {
        while (source != null || files.hasNext()) {
            if (source == null) {
                source = sourceOf(Input.open(files.next()).warnTo(warnings));
                source.skipBelow(firstWanted);
            }
            blocksOfFile++;
            if (!source.next(block)) {
                if (isFirstOfFile()) {
                    warnings.accept(file + " has no blocks");
                }
                close();
            } else if (inOrder(block.topoheight()) >= firstWanted) {
                return true;
            }
        }
        return false;
    }

    /** Returns the name of the file that the last block came from. */
    public String file() {
        return file;
    }

    /** Returns whether the last block was the first that was read of its file. */
    public boolean isFirstOfFile() {
        return blocksOfFile == 1;
    }

    /** Returns how many of the files' bytes lie behind. Any thread may ask. */
    public long position() {
        Input current = input;
        return bytesOfEarlierFiles.get() + (current == null ? 0 : current.position());
    }

    /** Returns where in its file the last block starts, such as "line 3" or "offset 120". */
    public String place() {
        return source == null ? "" : source.place();
    }

    /** Blames the last block. */
    public InputException error(String reason) {
        return new InputException(file, place(), reason);
    }

    @Override
    public void close() {
        if (source != null) {
            source.close();
            source = null;
        }
    }

    private long inOrder(long topoheight) {
        if (topoheight <= previous) {
            throw error("blocks are out of order: topoheight " + topoheight + " follows " + previous);
        }
        if (stateHeight.isPresent() && Long.compareUnsigned(topoheight, stateHeight.getAsLong()) <= 0) {
            throw error("blocks are out of order: topoheight " + topoheight + " is not above the state's block_height, "
                    + Long.toUnsignedString(stateHeight.getAsLong()));
        }
        previous = topoheight;
        return topoheight;
    }

    private BlockSource sourceOf(Input opened) {
        bytesOfEarlierFiles.set(position());
        input = opened;
        file = opened.name();
        blocksOfFile = 0;
        try {
            int first = opened.peek();
            // An empty JSON Lines file has no blocks, but an empty .tosb file is one that was cut.
            boolean binary = first < 0 ? BlockFormat.TOSB.names(file) : first == (Tosb.MAGIC[0] & 0xff);
            return binary ? new TosbSource(opened) : new JsonBlockSource(opened);
        } catch (IOException e) {
            opened.close();
            throw new InputException(file, "offset 0", e);
        }
    }
}
