package dev.tosval.history.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Gunzips. The JDK takes a damaged header of a later member for the end of the file, which would drop blocks silently, so
 * here nothing may follow the last trailer.
 */
final class StrictGzipStream extends GZIPInputStream {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int TRAILER_BYTES = 8;

    private final CountingStream sinceFill;

    StrictGzipStream(InputStream source) throws IOException {
        CountingStream counted = new CountingStream(source, Long.MAX_VALUE);
        super(counted, BUFFER_BYTES);
        sinceFill = counted;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = super.read(into, offset, length);
        if (read < 0 && inf.getRemaining() + sinceFill.count() != TRAILER_BYTES) {
            throw new ZipException("what follows its end is not gzip");
        }
        return read;
    }

    @Override
    protected void fill() throws IOException {
        super.fill();
        sinceFill.restart();
    }
}
