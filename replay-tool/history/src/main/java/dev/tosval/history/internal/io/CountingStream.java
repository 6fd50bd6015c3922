package dev.tosval.history.internal.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Counts the bytes read since the last {@link #restart}, and fails past a limit. One thread reads; any may ask. */
@SuppressWarnings("NonAtomicVolatileUpdate") // there is one writer
public final class CountingStream extends FilterInputStream {
    private final long limit;
    private volatile long count;

    /** Allows {@code limit} bytes between restarts. */
    public CountingStream(InputStream source, long limit) {
        super(source);
        this.limit = limit;
    }

    /** Counts from 0 again. */
    public void restart() {
        restartAt(0);
    }

    void restartAt(long start) {
        count = start;
    }

    long count() {
        return count;
    }

    @Override
    public int read() throws IOException {
        int next = in.read();
        count += next < 0 ? 0 : 1;
        return next;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (count > limit) {
            throw new IOException("one line or record is longer than the limit of " + (limit >> 20) + " MiB");
        }
        int read = in.read(into, offset, length);
        count += Math.max(read, 0);
        return read;
    }
}
