package dev.tosval.history.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Gunzips, and says in words what is wrong. The JDK takes a damaged header of a later member for the end of the file,
 * which would drop blocks silently, so here nothing may follow the last trailer.
 */
final class StrictGzipStream extends GZIPInputStream {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int TRAILER_BYTES = 8;
    private static final String CUT = "the gzip data is cut short";

    private final CountingStream sinceFill;

    private StrictGzipStream(CountingStream source) throws IOException {
        super(source, BUFFER_BYTES);
        sinceFill = source;
    }

    static InputStream open(InputStream source) throws IOException {
        try {
            return new StrictGzipStream(new CountingStream(source, Long.MAX_VALUE));
        } catch (EOFException e) {
            throw new IOException(CUT, e);
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        try {
            int read = super.read(into, offset, length);
            if (read < 0 && inf.getRemaining() + sinceFill.count() != TRAILER_BYTES) {
                throw new ZipException("what follows its end is not gzip");
            }
            return read;
        } catch (EOFException e) {
            throw new IOException(CUT, e);
        } catch (ZipException e) {
            throw new IOException("the gzip data is corrupt: " + e.getMessage(), e);
        }
    }

    /** Promises nothing, where the JDK promises a byte and makes its caller wait. */
    @Override
    public int available() {
        return 0;
    }

    @Override
    protected void fill() throws IOException {
        super.fill();
        sinceFill.restart();
    }
}
