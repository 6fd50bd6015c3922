package dev.tosval.history.internal.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.tosval.core.bytes.Bytes32;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes compact JSON with unsigned numbers and hex, allocating nothing, which Jackson's generator cannot do for
 * either. It places the commas; the caller balances the brackets. A failed write is an {@link UncheckedIOException}.
 */
public final class JsonOutput {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MAX_DIGITS = 20;

    private final OutputStream out;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private final byte[] scratch = new byte[Bytes32.LENGTH];
    private int length;

    private boolean needsComma;

    /** Buffers for a stream, which stays open. */
    public JsonOutput(OutputStream out) {
        this.out = out;
    }

    /** Opens an object. */
    public JsonOutput beginObject() {
        return separate().put('{');
    }

    /** Closes an object. */
    public JsonOutput endObject() {
        return put('}').valueDone();
    }

    /** Opens an array. */
    public JsonOutput beginArray() {
        return separate().put('[');
    }

    /** Closes an array. */
    public JsonOutput endArray() {
        return put(']').valueDone();
    }

    /** Starts a member. Its name is short ASCII that needs no escape. */
    public JsonOutput name(String name) {
        return separate().quoted(name).put(':');
    }

    /** Writes a string that is short ASCII and needs no escape. */
    public JsonOutput word(String word) {
        return separate().quoted(word).valueDone();
    }

    /** Writes any string. */
    public JsonOutput text(String text) {
        separate().put('"');
        for (byte escaped : JsonStringEncoder.getInstance().quoteAsUTF8(text)) {
            put(escaped);
        }
        return put('"').valueDone();
    }

    /** Writes true or false. */
    public JsonOutput bool(boolean value) {
        return separate().ascii(value ? "true" : "false").valueDone();
    }

    /** Writes an unsigned number. */
    public JsonOutput unsigned(long value) {
        int start = MAX_DIGITS;
        long rest = value;
        do {
            long tens = (rest >>> 1) / 5;
            scratch[--start] = (byte) ('0' + rest - 10 * tens);
            rest = tens;
        } while (rest != 0);
        separate().reserve(MAX_DIGITS);
        System.arraycopy(scratch, start, buffer, length, MAX_DIGITS - start);
        length += MAX_DIGITS - start;
        return valueDone();
    }

    /** Writes 32 bytes as hex. */
    public JsonOutput hex(Bytes32 value) {
        value.writeTo(scratch, 0);
        return hex(scratch, 0, Bytes32.LENGTH);
    }

    /** Writes a byte string as hex. */
    public JsonOutput hex(byte[] bytes, int offset, int count) {
        separate().put('"');
        for (int done = 0; done < count; ) {
            int part = Math.min(count - done, BUFFER_BYTES / 2);
            reserve(2 * part);
            Hex.encode(bytes, offset + done, part, buffer, length);
            length += 2 * part;
            done += part;
        }
        return put('"').valueDone();
    }

    /** Writes a member that is an unsigned number. */
    public JsonOutput member(String name, long value) {
        return name(name).unsigned(value);
    }

    /** Writes a member that is 32 bytes, unless they are null. */
    public JsonOutput member(String name, @Nullable Bytes32 value) {
        return value == null ? this : name(name).hex(value);
    }

    /** Writes a member that is a list, unless it is empty. */
    public <T> JsonOutput list(String name, Iterable<T> items, BiConsumer<JsonOutput, T> writeItem) {
        if (!items.iterator().hasNext()) {
            return this;
        }
        name(name).beginArray();
        items.forEach(item -> writeItem.accept(this, item));
        return endArray();
    }

    /** Puts the next item or member on a new line. */
    public JsonOutput breakLine() {
        return separate().put('\n');
    }

    /** Ends a top-level value and its line. */
    public JsonOutput endLine() {
        needsComma = false;
        return put('\n');
    }

    /** Hands everything to the stream and flushes it. */
    public void flush() throws IOException {
        drain();
        out.flush();
    }

    private JsonOutput separate() {
        if (needsComma) {
            put(',');
            needsComma = false;
        }
        return this;
    }

    private JsonOutput valueDone() {
        needsComma = true;
        return this;
    }

    private JsonOutput quoted(String word) {
        return put('"').ascii(word).put('"');
    }

    private JsonOutput ascii(String word) {
        reserve(word.length());
        for (int i = 0; i < word.length(); i++) {
            buffer[length + i] = (byte) word.charAt(i);
        }
        length += word.length();
        return this;
    }

    private JsonOutput put(int character) {
        reserve(1);
        buffer[length++] = (byte) character;
        return this;
    }

    private void reserve(int count) {
        if (count > BUFFER_BYTES - length) {
            try {
                drain();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void drain() throws IOException {
        out.write(buffer, 0, length);

        length = 0;
    }
}
