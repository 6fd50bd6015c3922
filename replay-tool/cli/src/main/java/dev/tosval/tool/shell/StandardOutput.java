package dev.tosval.tool.shell;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;

/** A print stream that can tell a reader that had enough, such as {@code head}, from a fault worth reporting. */
public final class StandardOutput extends PrintStream {
    private final Sink sink;

    /** Writes straight through to a stream. */
    public StandardOutput(OutputStream target, Charset charset) {
        this(new Sink(target), charset);
    }

    private StandardOutput(Sink sink, Charset charset) {
        super(sink, true, charset);
        this.sink = sink;
    }

    boolean hasLostItsReader() {
        return sink.isPipeBroken;
    }

    private static final class Sink extends FilterOutputStream {
        volatile boolean isPipeBroken;

        Sink(OutputStream target) {
            super(target);
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                out.write(bytes, offset, length);
            } catch (IOException e) {
                // Java gives no errno. Where the text is translated, the failure is reported like any other.
                isPipeBroken = "Broken pipe".equals(e.getMessage());
                throw e;
            }
        }
    }
}
