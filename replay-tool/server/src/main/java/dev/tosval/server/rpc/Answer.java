package dev.tosval.server.rpc;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The ASCII text of a response, in pieces, so that a large one is never copied. One thread at a time uses it. */
public final class Answer extends OutputStream {
    /** An answer up to this size is one piece, and needs no {@link Lane#LARGE} thread. */
    public static final int SMALL_BYTES = 64 << 10;

    private static final int FIRST_BYTES = 256;

    /** Stops the writing of an answer that was to stay small. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooLarge() {
            super(null, null, false, false);
        }
    }

    private final List<byte[]> pieces = new ArrayList<>(List.of(new byte[FIRST_BYTES]));
    private int size;
    private boolean mustStaySmall;

    public int size() {
        return size;
    }

    public List<ByteBuffer> pieces() {
        List<ByteBuffer> filled = new ArrayList<>();
        for (int start = 0; start < size; start += SMALL_BYTES) {
            filled.add(ByteBuffer.wrap(pieces.get(start / SMALL_BYTES), 0, Math.min(SMALL_BYTES, size - start)));
        }
        return filled;
    }

    @Override
    public void write(int character) {
        write(new byte[] {(byte) character}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        if (mustStaySmall && size + length > SMALL_BYTES) {
            throw new TooLarge();
        }
        for (int done = 0; done < length; ) {
            int within = size % SMALL_BYTES;
            int count = Math.min(length - done, SMALL_BYTES - within);
            System.arraycopy(bytes, offset + done, piece(size / SMALL_BYTES, within + count), within, count);
            size += count;
            done += count;
        }
    }

    void mustStaySmall(boolean small) {
        mustStaySmall = small;
    }

    void truncate(int newSize) {
        size = newSize;
        pieces.subList(Math.max(1, Math.ceilDiv(size, SMALL_BYTES)), pieces.size())
                .clear();
    }

    private byte[] piece(int index, int capacity) {
        if (index == pieces.size()) {
            pieces.add(new byte[SMALL_BYTES]);
        } else if (pieces.get(index).length < capacity) {
            pieces.set(index, Arrays.copyOf(pieces.get(index), Math.min(2 * capacity, SMALL_BYTES)));
        }
        return pieces.get(index);
    }
}
