package dev.tosval.history.internal.io;

import dev.tosval.history.input.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** A file that another process adds lines to, up to the last line that is whole when it is opened. */
public record WholeLines(Path file) implements Source {
    private static final int STEP_BYTES = 1 << 16;

    @Override
    public String name() {
        return file.toString();
    }

    @Override
    public long size() {
        return Source.of(file).size();
    }

    @Override
    public ReadableByteChannel open() throws IOException {
        FileChannel channel = FileChannel.open(file);
        try {
            return new Prefix(channel, endOfLastLine(channel));
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    private static long endOfLastLine(FileChannel channel) throws IOException {
        for (long end = channel.size(); end > 0; end -= STEP_BYTES) {
            long start = Math.max(0, end - STEP_BYTES);
            byte[] bytes = Channels.newInputStream(channel.position(start)).readNBytes((int) (end - start));
            int newline = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf('\n');
            if (newline >= 0) {
                return start + newline + 1;
            }
        }
        return 0;
    }

    private static final class Prefix implements ReadableByteChannel {
        private final FileChannel file;
        private final long end;
        private long position;

        Prefix(FileChannel file, long end) {
            this.file = file;
            this.end = end;
        }

        @Override
        public int read(ByteBuffer into) throws IOException {
            int wanted = (int) Math.min(into.remaining(), end - position);
            int count = position == end ? -1 : file.read(into.slice(into.position(), wanted), position);
            position += Math.max(count, 0);
            into.position(into.position() + Math.max(count, 0));
            return count;
        }

        @Override
        public boolean isOpen() {
            return file.isOpen();
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}
