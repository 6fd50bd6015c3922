package dev.tosval.history.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;

/**
 * A file to read, wherever it is kept. It may be opened more than once. A {@link SeekableByteChannel} lets a reader jump to
 * the blocks that it needs; any other channel is read from its start.
 */
public interface Source {
    /** Returns the name for messages. */
    String name();

    /** Opens it at its first byte. The reader closes the channel. */
    ReadableByteChannel open() throws IOException;

    /** Returns its length in bytes, or 0 if that is unknown. Nothing but progress and the choice of buffers rests on it. */
    default long size() {
        return 0;
    }

    /** Returns a file or a named pipe. */
    static Source of(Path file) {
        return new FileSource(file);
    }

    /** Returns a stream, which can be read only once, and stays open. */
    static Source of(String name, InputStream stream) {
        return new StreamSource(name, stream);
    }
}
