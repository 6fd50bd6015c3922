package dev.tosval.history.internal.block;

import dev.tosval.core.block.Block;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Streams the blocks of one or more files, each JSON or {@code .tosb} as its content shows, and checks that their
 * topoheights rise. A block is handed over as soon as it is whole. One thread uses a reader, and every fault is an
 * {@link InputException}.
 */
public final class BlockReader implements AutoCloseable {
    private static final long NONE = -1;

    private final Iterator<Supplier<Input>> files;
    private @Nullable BlockSource source;
    private String file = "";
    private long previous = NONE;
    private OptionalLong stateHeight = OptionalLong.empty();
    private long firstWanted;

    private BlockReader(List<Supplier<Input>> files) {
        this.files = files.iterator();
    }

    /** Reads one file. */
    public static BlockReader open(Path file) {
        return open(List.of(file), InputStream.nullInputStream());
    }

    /** Reads files one after another, opening each when its turn comes; {@code -} is {@code standardInput}. */
    public static BlockReader open(List<Path> files, InputStream standardInput) {
        List<Supplier<Input>> inputs = new ArrayList<>();
        for (Path file : files) {
            Input.requireFile(file);
            inputs.add(() -> Input.open(file, standardInput));
        }
        return new BlockReader(inputs);
    }

    /** Reads a stream, which stays open. */
    public static BlockReader of(String name, InputStream stream) {
        return new BlockReader(List.of(() -> Input.of(name, stream)));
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
                source = sourceOf(files.next().get());
                source.skipBelow(firstWanted);
            }
            if (!source.next(block)) {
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

    private BlockSource sourceOf(Input input) {
        file = input.name();
        try {
            int first = input.peek();
            // An empty JSON Lines file has no blocks, but an empty .tosb file is one that was cut.
            boolean binary = first < 0 ? BlockFormat.TOSB.names(file) : first == (Tosb.MAGIC[0] & 0xff);
            return binary ? new TosbSource(input) : new JsonBlockSource(input);
        } catch (IOException e) {
            input.close();
            throw new InputException(file, "offset 0", e);
        }
    }
}
