package dev.tosval.history.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Gives UTF-16 text as UTF-8, so that one parser serves both. */
final class Utf16Stream extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[4096];
    private ByteBuffer encoded = ByteBuffer.allocate(0);

    Utf16Stream(InputStream source, Charset utf16) {
        reader = new InputStreamReader(source, utf16.newDecoder());
    }

    @Override
    public int read() throws IOException {
        return fill() ? encoded.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(length, encoded.remaining());
        encoded.get(into, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private boolean fill() throws IOException {
        try {
            while (!encoded.hasRemaining()) {
                int count = reader.read(chars); // a decoder never splits a surrogate pair
                if (count < 0) {
                    return false;
                }
                encoded = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
            }
            return true;
        } catch (CharacterCodingException e) {
            throw new IOException("the UTF-16 text is cut short or corrupt", e);
        }
    }
}
