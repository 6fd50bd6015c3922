package dev.tosval.history.internal.block;

import dev.tosval.core.block.Block;
import dev.tosval.history.internal.io.Limits;
import java.io.IOException;
import java.io.OutputStream;

/** Writes blocks in rising order to a stream, which stays open. One thread uses it. */
public abstract sealed class BlockWriter permits JsonBlockWriter, TosbWriter {
    private long previous = -1;

    BlockWriter() {}

    /** Starts a file. */
    public static BlockWriter of(BlockFormat format, OutputStream out) throws IOException {
        return format == BlockFormat.TOSB ? new TosbWriter(out, Tosb.VERSION) : new JsonBlockWriter(out);
    }

    /** Starts a file that every release can read, for blocks that have no developer reward. */
    public static BlockWriter inFirstVersion(BlockFormat format, OutputStream out) throws IOException {
        return format == BlockFormat.TOSB ? new TosbWriter(out, 1) : new JsonBlockWriter(out);
    }

    /**
     * Appends a block, which the caller may then reuse.
     *
     * @throws IllegalArgumentException if no reader would take it: out of order, or past a limit
     */
    public final void write(Block block) throws IOException {
        if (block.topoheight() <= previous) {
            throw new IllegalArgumentException("topoheight " + block.topoheight() + " follows " + previous);
        }
        for (int i = 0; i < block.size(); i++) {
            if (block.length(i) > Limits.BYTE_STRING_BYTES) {
                throw new IllegalArgumentException(
                        "a transaction is longer than the limit of " + Limits.BYTE_STRING_BYTES + " bytes");
            }
        }
        previous = block.topoheight();
        append(block);
    }

    /** Hands the blocks so far to the stream, for a reader at the other end of a pipe. */
    public abstract void flush() throws IOException;

    /** Completes and flushes the file. It is not {@code close}, so that a failure leaves no file that looks whole. */
    public abstract void finish() throws IOException;

    abstract void append(Block block) throws IOException;
}
