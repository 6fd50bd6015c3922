package dev.tosval.history.internal.block;

import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads the frames of a {@link Tosb} file into one reused array, and shows none whose checksum is wrong. */
final class TosbFrames implements AutoCloseable {
    private final Input input;
    private final Tosb checksums = new Tosb();
    private byte[] bytes = new byte[1024];
    private int version;
    private int end;
    private long offset;
    private long nextOffset;
    private @Nullable TosbIndex index;

    TosbFrames(Input input) {
        this.input = input;
    }

    /** Reads the next frame of blocks, or checks the file's end and returns false. */
    boolean next() {
        try {
            readHeaderOnce();
            offset = nextOffset;
            read(0, Tosb.BODY_OFFSET);
            int length = Tosb.intAt(bytes, Tosb.LENGTH_OFFSET);
            if (length <= 0 || length > Tosb.MAX_BODY_LENGTH) {
                throw corrupt(0, "a frame claims " + Integer.toUnsignedString(length) + " bytes");
            }
            end = Tosb.BODY_OFFSET + length;
            read(Tosb.BODY_OFFSET, end + Tosb.CHECKSUM_LENGTH);
            if (Tosb.intAt(bytes, end) != checksums.frameChecksum(offset, bytes, end)) {
                throw corrupt(0, "the checksum of the frame that starts here does not match");
            }
            nextOffset = offset + end + Tosb.CHECKSUM_LENGTH;
            if (bytes[0] != Tosb.BLOCKS_FRAME) {
                requireEnd();
            }
            return bytes[0] == Tosb.BLOCKS_FRAME;
        } catch (IOException e) {
            throw new InputException(input.name(), place(0), e);
        }
    }

    /** Jumps ahead if the index has a later frame that starts at or below a topoheight, and returns that entry. */
    TosbIndex.@Nullable Entry seek(long topoheight) {
        SeekableByteChannel file = input.verbatimFile();
        if (file == null) {
            return null;
        }
        try {
            readHeaderOnce();
            if (index == null) {
                index = TosbIndex.read(file);
            }
            TosbIndex.Entry entry = index.floor(topoheight);
            if (entry == null || entry.offset() <= nextOffset) {
                return null;
            }
            nextOffset = entry.offset();
            input.seek(nextOffset);
            return entry;
        } catch (IOException e) {
            throw new InputException(input.name(), place(0), e);
        }
    }

    int version() {
        return version;
    }

    /** Returns the frame from its first byte. */
    byte[] bytes() {
        return bytes;
    }

    /** Returns where the body ends in {@link #bytes}. */
    int end() {
        return end;
    }

    String place(int position) {
        return "offset " + (offset + position);
    }

    InputException corrupt(int position, String reason) {
        return error(position, "the file is corrupt: " + reason);
    }

    @Override
    public void close() {
        input.close();
    }

    private void readHeaderOnce() throws IOException {
        if (nextOffset > 0) {
            return;
        }
        read(0, Tosb.HEADER_LENGTH);
        if (!Arrays.equals(bytes, 0, Tosb.MAGIC.length, Tosb.MAGIC, 0, Tosb.MAGIC.length)) {
            throw error(0, "neither JSON nor a .tosb file");
        }
        version = Tosb.intAt(bytes, Tosb.VERSION_OFFSET);
        boolean sound = Tosb.intAt(bytes, Tosb.HEADER_CHECKSUM_OFFSET) == checksums.headerChecksum(bytes);
        if (version < 1 || version > Tosb.VERSION) {
            throw error(
                    Tosb.VERSION_OFFSET,
                    "the file has .tosb version " + Integer.toUnsignedString(version)
                            + " and this release reads versions up to " + Tosb.VERSION
                            + (sound
                                    ? ": it is newer, so upgrade tosval"
                                    : ": it is corrupt, or newer than this tosval"));
        }
        if (!sound) {
            throw corrupt(0, "the header's checksum does not match");
        }
        nextOffset = Tosb.HEADER_LENGTH;
    }

    private void requireEnd() throws IOException {
        if (bytes[0] != Tosb.INDEX_FRAME) {
            throw corrupt(0, "a frame is of the unknown kind " + (bytes[0] & 0xff));
        }
        if (input.peek() >= 0) {
            throw corrupt(end + Tosb.CHECKSUM_LENGTH, "bytes follow its index");
        }
    }

    /** Grows the array only as bytes arrive, so that a false length costs no memory. */
    private void read(int from, int to) throws IOException {
        for (int at = from; at < to; ) {
            if (at == bytes.length) {
                bytes = Arrays.copyOf(bytes, Math.min(2 * at, to + to / 8));
            }
            int count = input.stream().read(bytes, at, Math.min(to, bytes.length) - at);
            if (count < 0) {
                throw error(at, "the file is cut short: it ends before its index");
            }
            at += count;
        }
    }

    private InputException error(int position, String reason) {
        return new InputException(input.name(), place(position), reason);
    }
}
