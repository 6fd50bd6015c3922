package dev.tosval.history.internal.io;

import dev.tosval.history.input.InputException;
import dev.tosval.history.input.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An opened input: the one place that knows how people save files. Compression is undone, a byte-order mark dropped and
 * UTF-16 turned into UTF-8, all found by content. A read returns what there is, and never waits to fill its buffer.
 */
public final class Input implements AutoCloseable {
    /** The name that stands for standard input. */
    public static final Path STANDARD = Path.of("-");

    /** What messages call it. */
    public static final String STANDARD_NAME = "standard input";

    private static final byte[] UTF8_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

    /** How our own files begin. After one of these bytes nothing more is awaited from a pipe. */
    private static final String PLAIN_STARTS = "{[ \t\r\n\u0089";

    private static final int TAR_MAGIC_OFFSET = 257;
    private static final String TAR_MAGIC = "ustar";
    private static final int LOOK_AHEAD = TAR_MAGIC_OFFSET + 5;

    private final String name;
    private final ReadableByteChannel channel;
    private final CountingStream packed;
    private PushbackInputStream stream;
    private boolean verbatim = true;
    private Consumer<String> warnings = _ -> {};

    private Input(String name, ReadableByteChannel channel) {
        this.name = name;
        this.channel = channel;
        packed = new CountingStream(Channels.newInputStream(channel), Long.MAX_VALUE);
        stream = new PushbackInputStream(packed, LOOK_AHEAD);
        try {
            unpack();
            decodeText();
        } catch (IOException e) {
            close();
            throw new InputException(name, "offset 0", e);
        }
    }

    /** Opens a source. */
    public static Input open(Source source) {
        try {
            return new Input(source.name(), source.open());
        } catch (IOException e) {
            throw new InputException(source.name(), "", e);
        }
    }

    /** Opens a file, or {@code standardInput} for {@code -}. */
    public static Input open(Path path, InputStream standardInput) {
        return open(source(path, standardInput));
    }

    /** Opens a file or a named pipe. */
    public static Input open(Path path) {
        requireFile(path);
        return open(Source.of(path));
    }

    /** Reads a stream, which stays open. */
    public static Input of(String name, InputStream stream) {
        return open(Source.of(name, stream));
    }

    /** Returns a file that exists, or {@code standardInput} for {@code -}. */
    public static Source source(Path path, InputStream standardInput) {
        requireFile(path);
        return path.equals(STANDARD) ? Source.of(STANDARD_NAME, standardInput) : Source.of(path);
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

    /** Says where warnings about the content go, such as that of an unknown member. By default they are dropped. */
    public Input warnTo(Consumer<String> sink) {
        warnings = sink;
        return this;
    }

    /** Warns of something at a place, such as "line 3". */
    public void warn(String place, String sentence) {
        warnings.accept(name + ": " + place + ": " + sentence);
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

    /** Returns how far reading has come in the file as it is stored. Any thread may ask. */
    public long position() {
        return packed.count();
    }

    /** Returns the file if its bytes are the content's, so that a reader may {@link #seek}. A pipe has size 0. */
    public @Nullable SeekableByteChannel verbatimFile() {
        return verbatim && channel instanceof SeekableByteChannel file ? file : null;
    }

    /** Moves to an offset in a {@link #verbatimFile}. Nothing may have been peeked at and not read. */
    public void seek(long offset) throws IOException {
        Objects.requireNonNull(verbatimFile()).position(offset);
        packed.restartAt(offset);
    }

    @Override
    public void close() {
        try (channel) {
            stream.close();
        } catch (IOException e) {
            throw new InputException(name, "", e);
        }
    }

    private void unpack() throws IOException {
        int first = peek();
        if (PLAIN_STARTS.indexOf(first) >= 0) {
            return;
        }
        Optional<Compression> compression = Compression.ofContent(peek(Compression.MAGIC_BYTES));
        if (first < 0 && verbatim && Compression.ofName(name).isPresent()) {
            throw new IOException("the " + Compression.ofName(name).orElseThrow() + " data is cut short");
        }
        if (compression.isEmpty()) {
            refuseArchive(new String(peek(first == 0 || first >= 0xef ? 0 : LOOK_AHEAD), StandardCharsets.ISO_8859_1));
        } else if (verbatim) {
            readThrough(compression.get().unpack(stream));
            unpack();
        } else {
            throw new IOException("it is compressed twice: unpack it once first");
        }
    }

    private static void refuseArchive(String start) throws IOException {
        if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
            throw new IOException("it is a zip archive: unzip it, and name what it holds");
        }
        if (start.startsWith(TAR_MAGIC, TAR_MAGIC_OFFSET)) {
            throw new IOException("it is a tar archive: unpack it with tar -xf, and name what it holds");
        }
        if (start.startsWith("BZh") || start.startsWith("\4\"M\30") || start.startsWith("7z\u00bc\u00af")) {
            String kind = start.startsWith("B") ? "bzip2" : start.startsWith("7") ? "7-Zip" : "lz4";
            throw new IOException("it is compressed with " + kind + ": unpack it, or use gzip, zstd or xz");
        }
    }

    private void decodeText() throws IOException {
        byte[] start = peek(UTF8_MARK.length);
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
