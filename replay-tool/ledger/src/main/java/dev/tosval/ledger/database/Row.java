package dev.tosval.ledger.database;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.input.InputException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.function.Function;

/** One row of the database. Whatever is wrong with it is an {@link InputException} that names its column and key. */
public final class Row {
    private final Database database;
    private final Column column;
    private final byte[] key;
    private final byte[] value;

    Row(Database database, Column column, byte[] key, byte[] value) {
        this.database = database;
        this.column = column;
        this.key = key;
        this.value = value;
    }

    /** Returns the value itself, which must not be changed. */
    public byte[] bytes() {
        return value;
    }

    /** Decodes the whole key. */
    public <T> T key(Function<ByteBuffer, T> layout) {
        return decode("key", key, layout);
    }

    /** Decodes the whole value. The layout refuses one by throwing an {@link IllegalArgumentException}. */
    public <T> T value(Function<ByteBuffer, T> layout) {
        return decode("value", value, layout);
    }

    /** Reads a value that is one hash or public key. */
    public Bytes32 bytes32() {
        return value(Row::bytes32);
    }

    /** Reads the next 32 bytes of a key or a value. */
    public static Bytes32 bytes32(ByteBuffer in) {
        if (in.remaining() < Bytes32.LENGTH) {
            throw new BufferUnderflowException();
        }
        Bytes32 read = Bytes32.read(in.array(), in.arrayOffset() + in.position());
        in.position(in.position() + Bytes32.LENGTH);
        return read;
    }

    /** Blames this row. */
    public InputException fault(String cause) {
        return database.fault(column, key, cause);
    }

    private <T> T decode(String part, byte[] bytes, Function<ByteBuffer, T> layout) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        try {
            T decoded = layout.apply(in);
            if (in.hasRemaining()) {
                throw new IllegalArgumentException("it has " + bytes.length + " bytes, not " + in.position());
            }
            return decoded;
        } catch (BufferUnderflowException _) {
            throw fault("the " + part + " does not decode: it ends early, after " + bytes.length + " bytes");
        } catch (IllegalArgumentException e) {
            throw fault("the " + part + " does not decode: " + e.getMessage());
        }
    }
}
