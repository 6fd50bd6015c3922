package dev.tosval.offheap.internal.map;

import dev.tosval.core.internal.primitive.BigEndian;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Objects;
import net.openhft.chronicle.algo.hashing.LongHashFunction;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.bytes.RandomDataInput;
import net.openhft.chronicle.bytes.RandomDataOutput;
import net.openhft.chronicle.hash.AbstractData;
import net.openhft.chronicle.hash.Data;
import org.jspecify.annotations.Nullable;

/** A map's key or value in a reusable array, which Chronicle reads and fills without allocating. One thread owns it. */
final class Slice {
    private static final VarHandle NATIVE_LONG =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final int HASH_STEP = 2 * Long.BYTES;

    final byte[] array;
    int length;

    private final Data<Slice> data = new SliceData();
    private final BytesStore<?, ?> view;
    private long hash;
    private boolean overwriting;
    private int storedLength;

    Slice(int capacity) {
        array = new byte[capacity];
        view = ChronicleSetup.view(array);
    }

    Slice set(byte[] source, int offset, int count) {
        System.arraycopy(source, offset, array, 0, count);
        length = count;
        return this;
    }

    Slice set(Data<?> entryPart) {
        length = (int) entryPart.size();
        entryPart.bytes().read(entryPart.offset(), array, 0, length);
        return this;
    }

    /**
     * Hashes a key. Senders choose keys and Chronicle's own hash is public, so they could crowd one segment; ours depends
     * on the map's secret seed.
     */
    static long hash(long seed, byte[] key, int offset, int length) {
        int end = offset + length;
        long secret = fold(seed, 0x9e37_79b9_7f4a_7c15L);
        long state = secret + length;
        for (int at = offset; at < end; at += HASH_STEP) {
            state = fold(paddedWord(key, at, end) ^ seed, paddedWord(key, at + Long.BYTES, end) ^ state);
        }
        return fold(state ^ secret, 0xd6e8_feb8_6659_fd93L);
    }

    /** Makes this a key, whose hash is known. */
    Slice withHash(long known) {
        hash = known;
        return this;
    }

    /** Makes this a key. */
    Slice hashWith(long seed) {
        return withHash(hash(seed, array, 0, length));
    }

    /** Says whether a lookup fills this slice, or stores it in place of a value of the same length. */
    Slice overwriting(boolean value) {
        overwriting = value;
        return this;
    }

    /** Returns the length of the value that the last lookup found. */
    int storedLength() {
        return storedLength;
    }

    /** Called by a lookup with the stored value. */
    void meet(Bytes<?> stored, int size) {
        BytesStore<?, ?> memory = Objects.requireNonNull(stored.bytesStore());
        storedLength = size;
        if (!overwriting) {
            length = size;
            memory.read(stored.readPosition(), array, 0, size);
        } else if (size == length) {
            data.writeTo(memory, stored.readPosition());
        }
    }

    long hash() {
        return hash;
    }

    Data<Slice> data() {
        return data;
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(array, 0, length);
    }

    private long word(int offset) {
        return (long) NATIVE_LONG.get(array, offset);
    }

    private static long paddedWord(byte[] bytes, int at, int end) {
        if (at + Long.BYTES <= end) {
            return (long) NATIVE_LONG.get(bytes, at);
        }
        long word = 0;
        for (int i = end - 1; i >= at; i--) {
            word = word << Byte.SIZE | BigEndian.getU8(bytes, i);
        }
        return word;
    }

    private static long fold(long a, long b) {
        return Math.unsignedMultiplyHigh(a, b) ^ (a * b);
    }

    private final class SliceData extends AbstractData<Slice> {
        @Override
        public long hash(LongHashFunction unkeyed) {
            return hash;
        }

        @Override
        public boolean equivalent(RandomDataInput source, long sourceOffset) {
            if (length < Long.BYTES) {
                return super.equivalent(source, sourceOffset);
            }
            int last = length - Long.BYTES;
            long difference = word(last) ^ source.readLong(sourceOffset + last);
            for (int at = 0; at < last; at += Long.BYTES) {
                difference |= word(at) ^ source.readLong(sourceOffset + at);
            }
            return difference == 0;
        }

        @Override
        @SuppressWarnings("rawtypes") // as Chronicle declares it
        public void writeTo(RandomDataOutput target, long targetOffset) {
            target.write(targetOffset, array, 0, length);
        }

        @Override
        public RandomDataInput bytes() {
            return view;
        }

        @Override
        public long offset() {
            return 0;
        }

        @Override
        public long size() {
            return length;
        }

        @Override
        public Slice get() {
            return Slice.this;
        }

        @Override
        public Slice getUsing(@Nullable Slice using) {
            return (using != null ? using : new Slice(length)).set(array, 0, length);
        }
    }
}
