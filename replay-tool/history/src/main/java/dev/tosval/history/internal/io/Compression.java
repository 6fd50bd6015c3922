package dev.tosval.history.internal.io;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import dev.tosval.history.internal.fault.IoReason;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The ways a file may be compressed. An input's content says which, and an output's name. */
public enum Compression {
    GZIP(".gz", "1f8b"),
    /** A parallel compressor starts with a frame that readers skip. */
    ZSTD(".zst", "28b52ffd|5.2a4d18"),
    XZ(".xz", "fd377a585a00");

    /** How many of a file's first bytes tell them apart. */
    static final int MAGIC_BYTES = 6;

    private static final int BUFFER_BYTES = 1 << 16;

    private final String suffix;
    private final String magicInHex;

    Compression(String suffix, String magicInHex) {
        this.suffix = suffix;
        this.magicInHex = magicInHex;
    }

    /** Returns the compression that a file's name asks for. */
    public static Optional<Compression> ofName(String name) {
        return Arrays.stream(values())
                .filter(kind -> name.toLowerCase(Locale.ROOT).endsWith(kind.suffix))
                .findFirst();
    }

    /** Returns a file's name as it would be without compression. */
    public static String plainName(String name) {
        return ofName(name)
                .map(kind -> name.substring(0, name.length() - kind.suffix.length()))
                .orElse(name);
    }

    static Optional<Compression> ofContent(byte[] start) {
        String hex = HexFormat.of().formatHex(start);
        return Arrays.stream(values())
                .filter(kind -> hex.matches("(" + kind.magicInHex + ").*"))
                .findFirst();
    }

    /** Returns how a name ends, with its dot. */
    public String suffix() {
        return suffix;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Unpacks. Data that is cut short, corrupt or followed by other bytes is an {@link IOException} that says so. */
    InputStream unpack(InputStream packed) throws IOException {
        try {
            return new Unpacked(
                    switch (this) {
                        case GZIP -> new StrictGzipStream(packed);
                        case ZSTD -> ZstdLibrary.unpack(packed);
                        case XZ -> XzLibrary.unpack(packed);
                    });
        } catch (IOException e) {
            throw inWords(e);
        }
    }

    /** Packs. Closing the result completes the data, and closes {@code packed}. */
    public OutputStream pack(OutputStream packed) throws IOException {
        return switch (this) {
            case GZIP -> new GZIPOutputStream(packed, BUFFER_BYTES);
            case ZSTD -> ZstdLibrary.pack(packed);
            case XZ -> XzLibrary.pack(packed);
        };
    }

    private IOException inWords(IOException fault) {
        boolean cut = fault instanceof EOFException || (this == ZSTD && ZstdLibrary.isCut(fault));
        return new IOException(
                "the " + this + " data "
                        + (cut ? "is cut short" : "is corrupt or cannot be unpacked: " + IoReason.of(fault)),
                fault);
    }

    private final class Unpacked extends FilterInputStream {
        Unpacked(InputStream decoder) {
            super(decoder);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            try {
                return in.read(into, offset, length);
            } catch (IOException e) {
                throw inWords(e);
            }
        }

        /** Promises nothing, where a decoder may promise a byte and make its caller wait. */
        @Override
        public int available() {
            return 0;
        }
    }

    /** Loaded, with its native code, only when a file needs it. */
    private static final class ZstdLibrary {
        static InputStream unpack(InputStream packed) throws IOException {
            return new ZstdInputStreamNoFinalizer(packed);
        }

        static OutputStream pack(OutputStream packed) throws IOException {
            return new ZstdOutputStreamNoFinalizer(packed).setChecksum(true);
        }

        static boolean isCut(IOException fault) {
            return "Truncated source".equals(fault.getMessage());
        }
    }

    /** Loaded only when a file needs it. */
    private static final class XzLibrary {
        /** Enough for {@code xz -9}, whose dictionary has 64 MiB. */
        private static final int MEMORY_KIB = 80 << 10;

        /** Hex and signatures gain little from the slower presets. */
        private static final int PRESET = 1;

        static InputStream unpack(InputStream packed) throws IOException {
            return new XZInputStream(new BufferedInputStream(packed, BUFFER_BYTES), MEMORY_KIB);
        }

        static OutputStream pack(OutputStream packed) throws IOException {
            return new XZOutputStream(packed, new LZMA2Options(PRESET));
        }
    }
}
