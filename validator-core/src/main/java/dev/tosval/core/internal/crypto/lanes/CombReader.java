package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneValues.WORDS;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Supplies the entries that a group's scalars select from each lane's own {@link Comb} table. All are copied out before
 * the first is used, in a loop short enough that the CPU waits for many cache misses at once. Owned by one thread.
 */
final class CombReader {
    /** As much of one coordinate as fits a vector. */
    private static final VectorSpecies<Long> PIECE = COUNT < WORDS ? Lanes.LONGS : LongVector.SPECIES_256;

    private static final int ELEMENT_WORDS = WORDS * COUNT;
    private static final int STEP_WORDS = 3 * ELEMENT_WORDS;

    private final Comb comb;
    private final SignedDigits digits;
    private final LaneAddend addend = new LaneAddend(true);
    private final double[] signs;

    /** By step, then coordinate, then lane. */
    private final long[] staged;

    private long[] columns = {};

    CombReader(Comb comb) {
        this.comb = comb;
        digits = new SignedDigits(comb.teeth(), comb.spacing());
        signs = new double[comb.spacing() * COUNT];
        staged = new long[comb.spacing() * STEP_WORDS];
    }

    int steps() {
        return comb.spacing();
    }

    void setScalar(int lane, byte[] bytes, int offset) {
        digits.setScalar(lane, bytes, offset);
    }

    /** Ends the setting of scalars. */
    void recode() {
        columns = digits.combColumns();
    }

    /** Copies a lane's entries out of the table at {@code tableOffset}. */
    void fetch(int lane, MemorySegment memory, long tableOffset) {
        int teeth = comb.teeth();
        for (int step = 0; step < comb.spacing(); step++) {
            long digit = columns[step * COUNT + lane];
            int negative = SignedDigits.negative(digit, teeth);
            long from = tableOffset + (long) SignedDigits.index(digit, teeth) * Comb.ENTRY_WORDS * Long.BYTES;
            int to = step * STEP_WORDS + lane * WORDS;
            copy(memory, from, staged, to + negative * ELEMENT_WORDS);
            copy(memory, from + WORDS * Long.BYTES, staged, to + (1 - negative) * ELEMENT_WORDS);
            copy(memory, from + 2 * WORDS * Long.BYTES, staged, to + 2 * ELEMENT_WORDS);
            signs[step * COUNT + lane] = 1 - 2 * negative;
        }
    }

    /** Returns the entries whose weight is 2^step. The next call overwrites them. */
    LaneAddend addend(int step) {
        int at = step * STEP_WORDS;
        Unpacker.unpack(addend.t2d, staged, at + 2 * ELEMENT_WORDS);
        Unpacker.unpack(addend.yPlusX, staged, at);
        Unpacker.unpack(addend.yMinusX, staged, at + ELEMENT_WORDS);
        System.arraycopy(signs, step * COUNT, addend.sign, 0, COUNT);
        return addend;
    }

    /** Copies one coordinate. */
    static void copy(MemorySegment memory, long from, long[] words, int to) {
        for (int word = 0; word < WORDS; word += PIECE.length()) {
            LongVector.fromMemorySegment(PIECE, memory, from + (long) word * Long.BYTES, ByteOrder.nativeOrder())
                    .intoArray(words, to + word);
        }
    }
}
