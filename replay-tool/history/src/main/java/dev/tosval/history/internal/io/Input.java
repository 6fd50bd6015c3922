package dev.tosval.history.internal.io;

import dev.tosval.history.input.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An opened input: the one place that knows how people save files. Gzip is undone, a byte-order mark dropped and UTF-16
 * turned into UTF-8, all found by content. A read returns what there is, and never waits to fill its buffer.
 */
public final class Input implements AutoCloseable {
    /** The name that stands for standard input. */
    public static final Path STANDARD = Path.of("-");

    private static final byte[] GZIP_MAGIC = {0x1f, (byte) 0x8b};
    private static final byte[] UTF8_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};
    private static final int LOOK_AHEAD = 3;

    private final String name;
    private final @Nullable FileChannel file;
    private PushbackInputStream stream;
    private boolean verbatim = true;

    private Input(String name, InputStream source, @Nullable FileChannel file) {
        this.name = name;
        this.file = file;
        stream = new PushbackInputStream(source, LOOK_AHEAD);
        try {
            unwrap();
        } catch (IOException e) {
            close();
            throw new InputException(name, "offset 0", e);
        }
    }

    /** Opens a file, or {@code standardInput} for {@code -}. */
    public static Input open(Path path, InputStream standardInput) {
        return path.equals(STANDARD) ? of("standard input", standardInput) : open(path);
    }

    /** Opens a file or a named pipe. */
    public static Input open(Path path) {
        requireFile(path);
        try {
            FileChannel file = FileChannel.open(path);
            return new Input(path.toString(), Channels.newInputStream(file), file);
        } catch (IOException e) {
            throw new InputException(path, e);
        }
    }

    /** Reads a stream, which stays open. */
    public static Input of(String name, InputStream source) {
        return new Input(name, source, null);
    }

    /** Throws an {@link InputException} unless the path names a file or standard input. */
    public static void requireFile(Path path) {
        if (!path.equals(STANDARD) && !Files.exists(path)) {
            throw new InputException(path, "no such file");
        }
        if (!path.equals(STANDARD) && Files.isDirectory(path)) {
            throw new InputException(path, "is a directory, not a file");
        }
    }

    /** Returns the name for messages. */
    public String name() {
        return name;
    }

    /** Returns the content. */
    public InputStream stream() {
        return stream;
    }

    /** Returns the next byte without consuming it, or -1 at the end. */
    public int peek() throws IOException {
        byte[] next = peek(1);
        return next.length == 0 ? -1 : next[0] & 0xff;
    }

    /** Returns the file if its bytes are the content's, so that a reader may seek. A pipe has size 0. */
    public @Nullable FileChannel verbatimFile() {
        return verbatim ? file : null;
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                stream.close();
                file.close();
            }
        } catch (IOException e) {
            throw new InputException(name, "", e);
        }
    }

    private void unwrap() throws IOException {
        // An empty .gz file was cut, which the gzip reader reports.
        if (Arrays.equals(peek(GZIP_MAGIC.length), GZIP_MAGIC) || (peek() < 0 && name.endsWith(".gz"))) {
            readThrough(StrictGzipStream.open(stream));
        }
        byte[] start = peek(LOOK_AHEAD);
        if (Arrays.equals(start, UTF8_MARK)) {
            stream.skipNBytes(UTF8_MARK.length);
            verbatim = false;
        } else if (start.length >= 2) {
            Charset utf16 = utf16(start[0] & 0xff, start[1] & 0xff);
            if (utf16 != null) {
                readThrough(new Utf16Stream(stream, utf16));
            }
        }
    }

    /** Without a mark, the zero half of the first character, which in JSON is ASCII, gives the byte order. */
    private static @Nullable Charset utf16(int first, int second) {
        if ((first == 0xff && second == 0xfe) || (first == 0xfe && second == 0xff)) {
            return StandardCharsets.UTF_16;
        }
        if ((first == 0) == (second == 0)) {
            return null;
        }
        return first == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private void readThrough(InputStream decoder) {
        stream = new PushbackInputStream(decoder, LOOK_AHEAD);
        verbatim = false;
    }

    private byte[] peek(int count) throws IOException {
        byte[] bytes = stream.readNBytes(count);
        stream.unread(bytes);
        return bytes;
    }
}
