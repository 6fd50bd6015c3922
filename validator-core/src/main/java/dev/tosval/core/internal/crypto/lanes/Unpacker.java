package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;
import static dev.tosval.core.internal.crypto.lanes.Lanes.LONGS;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.LongVector;

/** Turns packed numbers, four words for each lane, into an element. */
final class Unpacker {
    /**
     * Whether one lane's words follow another's, to be copied whole and sorted here. Only AVX-512 shuffles two vectors in
     * one instruction; with narrower vectors it is cheaper to copy each word to where it belongs.
     */
    static final boolean BY_LANE = COUNT > LaneValues.WORDS;

    private static final LongVector EVEN = LongVector.zero(LONGS).addIndex(2);
    private static final LongVector ODD = EVEN.add(1);
    private static final long BITS_42 = (1L << 42) - 1;
    private static final long BITS_43 = (1L << 43) - 1;

    private Unpacker() {}

    /** Returns where a word of a lane's number goes. */
    static int place(int lane, int word) {
        return BY_LANE ? lane * LaneValues.WORDS + word : word * COUNT + lane;
    }

    /** Ignores bit 255. Whatever the words hold, the element has size 2. */
    static void unpack(double[] out, long[] words, int offset) {
        var w0 = LongVector.fromArray(LONGS, words, offset);
        var w1 = LongVector.fromArray(LONGS, words, offset + COUNT);
        var w2 = LongVector.fromArray(LONGS, words, offset + 2 * COUNT);
        var w3 = LongVector.fromArray(LONGS, words, offset + 3 * COUNT);
        if (BY_LANE) {
            // Two rounds of unzipping bring word i of every lane into one vector.
            LongVector even0 = EVEN.selectFrom(w0, w1), even1 = EVEN.selectFrom(w2, w3);
            LongVector odd0 = ODD.selectFrom(w0, w1), odd1 = ODD.selectFrom(w2, w3);
            w0 = EVEN.selectFrom(even0, even1);
            w1 = EVEN.selectFrom(odd0, odd1);
            w2 = ODD.selectFrom(even0, even1);
            w3 = ODD.selectFrom(odd0, odd1);
        }

        var l0 = w0.and(BITS_43);
        var l1 = w0.lanewise(LSHR, 43).or(w1.lanewise(LSHL, 21)).and(BITS_42);
        var l2 = w1.lanewise(LSHR, 21);
        var l3 = w2.and(BITS_42);
        var l4 = w2.lanewise(LSHR, 42).or(w3.lanewise(LSHL, 22)).and(BITS_43);
        var l5 = w3.lanewise(LSHR, 21).and(BITS_42);
        // As the mantissa of 2^(52 + w), an integer counts in units of 2^w.
        l0.or(bits(0x1p52)).reinterpretAsDoubles().sub(0x1p52).intoArray(out, 0);
        l1.or(bits(0x1p95)).reinterpretAsDoubles().sub(0x1p95).intoArray(out, COUNT);
        l2.or(bits(0x1p137)).reinterpretAsDoubles().sub(0x1p137).intoArray(out, 2 * COUNT);
        l3.or(bits(0x1p180)).reinterpretAsDoubles().sub(0x1p180).intoArray(out, 3 * COUNT);
        l4.or(bits(0x1p222)).reinterpretAsDoubles().sub(0x1p222).intoArray(out, 4 * COUNT);
        l5.or(bits(0x1p265)).reinterpretAsDoubles().sub(0x1p265).intoArray(out, 5 * COUNT);
    }

    private static long bits(double value) {
        return Double.doubleToRawLongBits(value);
    }
}
