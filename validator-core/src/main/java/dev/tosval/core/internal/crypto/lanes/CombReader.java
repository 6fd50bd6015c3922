package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneValues.WORDS;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Supplies the entries that a group's scalars select from each lane's own {@link Comb} table. Owned by one thread.
 *
 * <p>Tables rarely sit in the CPU's caches, so all entries are touched first, in a loop short enough that many misses
 * wait at once. The checks of a separate segment for each lane would lengthen that loop and cost a tenth of the whole
 * verification. So tables are read by address: the caller keeps them allocated, and a digit cannot reach past its table.
 */
final class CombReader {
    @SuppressWarnings("restricted") // only read, and only inside tables
    private static final MemorySegment MEMORY =
            MemorySegment.NULL.reinterpret(Long.MAX_VALUE).asReadOnly();

    /** As much of one coordinate as fits a vector. */
    private static final VectorSpecies<Long> PIECE = COUNT < WORDS ? Lanes.LONGS : LongVector.SPECIES_256;

    private static final long COORDINATE_BYTES = (long) WORDS * Long.BYTES;
    private static final int ENTRY_BYTES = Comb.ENTRY_WORDS * Long.BYTES;
    private static final int ELEMENT_WORDS = WORDS * COUNT;

    private final int teeth;
    private final int steps;
    private final SignedDigits digits;
    private final long[] tables = new long[COUNT];
    private final LaneAddend addend = new LaneAddend(true);

    // By step, then lane.
    private final long[] addresses;
    private final int[] negatives;

    // The next step's entries, by coordinate and then lane. Copied a step early, since a wide load stalls on narrow
    // stores.
    private final long[] staged = new long[3 * ELEMENT_WORDS];

    private long[] columns = {};
    private int step;

    @SuppressWarnings("UnusedVariable") // keeps the JIT from removing the loads of touch()
    private long touched;

    CombReader(Comb comb) {
        teeth = comb.teeth();
        steps = comb.spacing();
        digits = new SignedDigits(teeth, steps);
        addresses = new long[steps * COUNT];
        negatives = new int[steps * COUNT];
    }

    int steps() {
        return steps;
    }

    void setScalar(int lane, byte[] bytes, int offset) {
        digits.setScalar(lane, bytes, offset);
    }

    void setTable(int lane, long address) {
        tables[lane] = address;
    }

    /** Ends the setting of scalars. */
    void recode() {
        columns = digits.combColumns();
    }

    /** Starts a multiplication. Every lane must have a table. */
    void open() {
        for (int i = 0; i < addresses.length; i++) {
            addresses[i] = tables[i & (COUNT - 1)] + (long) SignedDigits.index(columns[i], teeth) * ENTRY_BYTES;
            negatives[i] = SignedDigits.negative(columns[i], teeth);
        }
        touch();
        step = steps - 1;
        stage();
    }

    /** Returns each step's entries in turn, from the heaviest down. The next call overwrites them. */
    LaneAddend next() {
        Unpacker.unpack(addend.t2d, staged, 2 * ELEMENT_WORDS);
        Unpacker.unpack(addend.yPlusX, staged, 0);
        Unpacker.unpack(addend.yMinusX, staged, ELEMENT_WORDS);
        for (int lane = 0; lane < COUNT; lane++) {
            addend.sign[lane] = 1 - 2 * negatives[step * COUNT + lane];
        }
        if (step-- > 0) {
            stage();
        }
        return addend;
    }

    private void touch() {
        long sum = 0;
        for (long address : addresses) {
            long first = bounded(address);
            sum += MEMORY.get(JAVA_BYTE, first) + MEMORY.get(JAVA_BYTE, first + ENTRY_BYTES - 1);
        }
        touched = sum;
    }

    private void stage() {
        for (int lane = 0; lane < COUNT; lane++) {
            long entry = bounded(addresses[step * COUNT + lane]);
            int negative = negatives[step * COUNT + lane] & 1;
            int to = lane * WORDS;
            copy(entry + negative * COORDINATE_BYTES, staged, to);
            copy(entry + (negative ^ 1) * COORDINATE_BYTES, staged, to + ELEMENT_WORDS);
            copy(entry + 2 * COORDINATE_BYTES, staged, to + 2 * ELEMENT_WORDS);
        }
    }

    /** Copies one coordinate. */
    static void copy(long address, long[] words, int to) {
        for (int word = 0; word < WORDS; word += PIECE.length()) {
            LongVector.fromMemorySegment(PIECE, MEMORY, address + (long) word * Long.BYTES, ByteOrder.nativeOrder())
                    .intoArray(words, to + word);
        }
    }

    /** Changes no real address, but lets C2 see that it lies inside the segment. */
    private static long bounded(long address) {
        return address & (Long.MAX_VALUE >>> 1);
    }
}
