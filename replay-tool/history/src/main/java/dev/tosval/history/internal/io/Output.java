package dev.tosval.history.internal.io;

import static java.nio.file.StandardOpenOption.APPEND;

import dev.tosval.history.internal.fault.IoReason;
import dev.tosval.history.internal.fault.UsageException;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A file that a user named to be written. It is compressed if its name says so. A name for a stream that is open already,
 * such as {@code -} or {@code /dev/stdout}, is added to, and never cut or replaced.
 */
public final class Output {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path path;
    private final @Nullable Supplier<PrintStream> stream;

    private Output(Path path, @Nullable Supplier<PrintStream> stream) {
        this.path = path;
        this.stream = stream;
    }

    /** Returns a file. The caller has made sure that writing it destroys nothing. */
    public static Output of(Path file) {
        return new Output(file, null);
    }

    /** Returns a stream under the name that the user gave it. It is asked for only when it is written, and stays open. */
    public static Output of(Path name, Supplier<PrintStream> stream) {
        return new Output(name, stream);
    }

    /** Returns the name as it was given. */
    public Path path() {
        return path;
    }

    /** Returns whether the name is {@code -}, so that whatever is meant for people must go elsewhere. */
    public boolean isStandard() {
        return path.equals(Input.STANDARD);
    }

    /** Returns whether it is, or will be, a file of its own: no device, pipe or open stream. */
    public boolean isFile() throws IOException {
        return stream == null
                && (Files.isRegularFile(path) || !Files.exists(path))
                && Links.descriptor(path).isEmpty();
    }

    /** Writes it all. A file is then either complete and durable, or as it was before. */
    public void write(AtomicFile.Content content) throws IOException {
        if (isFile()) {
            AtomicFile.write(path, file -> fill(file, content));
        } else {
            fill(openStream(), content);
        }
    }

    /** Writes text as UTF-8. */
    public void write(String text) throws IOException {
        write(out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /**
     * Refuses a name that asks for compression, for a file that must be read back, added to or cut.
     *
     * @param reason completes "cannot be compressed, since"
     */
    public Path requireUncompressed(String reason) {
        String plain = Compression.plainName(path.toString());
        if (!plain.equals(path.toString())) {
            throw new UsageException(path + " cannot be compressed, since " + reason + ": name it " + plain);
        }
        return path;
    }

    @Override
    public String toString() {
        return isStandard() ? "standard output" : path.toString();
    }

    /** Opens what is not a {@linkplain #isFile file}. */
    OutputStream openStream() throws IOException {
        return stream == null ? Files.newOutputStream(path, APPEND) : new Lent(stream.get());
    }

    /** Returns a stream that compresses as the name asks, and whose failures name this output. */
    OutputStream packing(OutputStream target) throws IOException {
        Optional<Compression> compression = Compression.ofName(path.toString());
        OutputStream named = new FilterOutputStream(target) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                try {
                    out.write(bytes, offset, length);
                } catch (IOException e) {
                    throw failure(e);
                }
            }
        };
        return compression.isPresent() ? compression.get().pack(named) : named;
    }

    IOException failure(IOException cause) {
        return new IOException("cannot write " + this + ": " + IoReason.of(cause), cause);
    }

    private void fill(OutputStream target, AtomicFile.Content content) throws IOException {
        try (target;
                OutputStream out = new BufferedOutputStream(packing(target), BUFFER_BYTES)) {
            content.writeTo(out);
        }
    }

    /** A print stream keeps its failures to itself, for its owner to report. */
    static final class Lent extends OutputStream {
        private final PrintStream out;

        Lent(PrintStream out) {
            this.out = out;
        }

        @Override
        public void write(int value) {
            out.write(value);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            out.write(bytes, offset, length);
        }

        @Override
        public void flush() {
            out.flush();
        }

        @Override
        public void close() {
            out.flush();
        }

        boolean hasFailed() {
            return out.checkError();
        }
    }
}
