package dev.tosval.history.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;

record StreamSource(String name, InputStream stream) implements Source {
    /** The JDK's adapter would close the stream, also when its reader is interrupted. */
    @Override
    public ReadableByteChannel open() {
        return new ReadableByteChannel() {
            private final byte[] buffer = new byte[1 << 16];

            @Override
            public int read(ByteBuffer into) throws IOException {
                int count = stream.read(buffer, 0, Math.min(buffer.length, into.remaining()));
                into.put(buffer, 0, Math.max(count, 0));
                return count;
            }

            @Override
            public boolean isOpen() {
                return true;
            }

            @Override
            public void close() {}
        };
    }
}
