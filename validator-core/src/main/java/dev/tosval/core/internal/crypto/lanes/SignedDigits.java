package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;
import static dev.tosval.core.internal.crypto.lanes.Lanes.LONGS;
import static dev.tosval.core.internal.crypto.lanes.Lanes.LONG_VECTOR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import dev.tosval.core.internal.crypto.curve.LittleEndian;
import dev.tosval.core.internal.crypto.curve.Scalar;
import java.math.BigInteger;
import jdk.incubator.vector.LongVector;

/**
 * Writes half of each lane's scalar with n bits that each stand for +1 or -1. No digit is then zero, so all lanes take
 * the same steps. A digit's top bit is its sign, and the rest, inverted if it is negative, indexes a table.
 *
 * <p>Read that way the bits of m sum to 2m - (2^n - 1), which is k/2 when 4m = k + 2 (2^n - 1) modulo l. So one addition
 * does it all: of that constant plus the multiple of l that makes the sum divisible by 4. Owned by one thread.
 */
final class SignedDigits {
    private static final int WORDS = 4;

    private final int rows;
    private final int rowBits;

    /** Four words for each value of k modulo 4. */
    private final long[] offsets = new long[4 * WORDS];

    /** 4m, word by word and then lane by lane, with zero words on top for the rows that reach past bit 255. */
    private final long[] quadruple = new long[(WORDS + 2) * COUNT];

    private final long[] slices;
    private final long[] columns;

    /** Cuts the bits into rows. Together they must hold at least 253 bits, and rows plus row bits be at most 64. */
    SignedDigits(int rows, int rowBits) {
        this.rows = rows;
        this.rowBits = rowBits;
        slices = new long[rows * COUNT];
        columns = new long[rowBits * COUNT];
        BigInteger order = Scalar.order();
        BigInteger offset = BigInteger.TWO
                .shiftLeft(rows * rowBits)
                .subtract(BigInteger.TWO)
                .mod(order);
        for (int multiple = 0; multiple < 4; multiple++, offset = offset.add(order)) {
            int residue = -offset.intValue() & 3;
            for (int i = 0; i < WORDS; i++) {
                offsets[residue * WORDS + i] = offset.shiftRight(i * Long.SIZE).longValue();
            }
        }
    }

    /** Takes the canonical scalar at {@code offset}. Then 4m is below 5l, and m below 2^253. */
    void setScalar(int lane, byte[] bytes, int offset) {
        int first = (bytes[offset] & 3) * WORDS;
        long carry = 0;
        for (int i = 0; i < WORDS; i++) {
            long a = LittleEndian.getLong(bytes, offset + i * Long.BYTES);
            long b = offsets[first + i];
            long sum = a + b + carry;
            carry = ((a & b) | ((a | b) & ~sum)) >>> 63;
            quadruple[i * COUNT + lane] = sum;
        }
    }

    /** Returns the rows, lane by lane: the digits of a windowed multiplication. Later calls overwrite the array. */
    long[] windows() {
        for (int row = 0; row < rows; row++) {
            int bit = row * rowBits + 2;
            int word = bit / Long.SIZE * COUNT;
            var low = LongVector.fromArray(LONGS, quadruple, word).lanewise(LSHR, bit);
            var high = LongVector.fromArray(LONGS, quadruple, word + COUNT);
            // In two steps, because a shift by 64 would be a shift by 0.
            low.or(high.add(high).lanewise(LSHL, ~bit)).and((1L << rowBits) - 1).intoArray(slices, row * COUNT);
        }
        return slices;
    }

    /** Returns the columns, with one bit from each row: the digits of a comb. Later calls overwrite the array. */
    long[] combColumns() {
        windows();
        for (int column = 0; column < rowBits; column++) {
            gather(column);
        }
        return columns;
    }

    /** Collects one column from the rows. */
    void gather(int column) {
        var bit = LongVector.broadcast(LONGS, 1L << column);
        var digit = LongVector.broadcast(LONGS, 0);
        for (int at = slices.length - COUNT; at >= 0; at -= COUNT) {
            digit = LONG_VECTOR
                    .cast(digit)
                    .add(digit)
                    .or(LongVector.fromArray(LONGS, slices, at).and(bit));
        }
        LONG_VECTOR.cast(digit).lanewise(LSHR, column).intoArray(columns, column * COUNT);
    }

    /** Returns 1 if a digit of the given width is negative, and otherwise 0. */
    static int negative(long digit, int bits) {
        return (int) (digit >>> (bits - 1)) ^ 1;
    }

    /** Returns the table entry that a digit of the given width selects. */
    static int index(long digit, int bits) {
        return ((int) digit ^ -negative(digit, bits)) & ((1 << (bits - 1)) - 1);
    }
}
