package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import dev.tosval.core.internal.crypto.curve.AffinePoint;

/**
 * Supplies the entries that a group's scalars select from each lane's own {@link Comb} table. The caller keeps the tables
 * allocated, and a digit cannot reach past its table. Owned by one thread.
 *
 * <p>Tables rarely sit in the CPU's caches, so all entries are touched first, in a loop short enough that many misses
 * wait at once.
 */
final class CombReader {
    private static final int ENTRY_BYTES = AffinePoint.WORDS * Long.BYTES;

    private final int teeth;
    private final int steps;
    private final SignedDigits digits;
    private final long[] tables = new long[COUNT];
    private final StagedPoints staged = new StagedPoints();

    // By turn, which is the order of adding: the column, the doublings still to come, and its block's place in a table.
    private final int[] columnOf;
    private final int[] stepOf;
    private final int[] blockOffsetOf;

    // By turn, then lane.
    private final long[] addresses;
    private final int[] negatives;

    private long[] columns = {};
    private int turn;

    @SuppressWarnings("UnusedVariable") // keeps the JIT from removing the loads that touch the entries
    private long touched;

    CombReader(Comb comb) {
        teeth = comb.teeth();
        steps = comb.steps();
        digits = new SignedDigits(teeth, comb.spacing());
        columnOf = new int[comb.spacing()];
        stepOf = new int[comb.spacing()];
        blockOffsetOf = new int[comb.spacing()];
        for (int step = steps - 1; step >= 0; step--) {
            for (int column = step; column < comb.spacing(); column += steps) {
                columnOf[turn] = column;
                stepOf[turn] = step;
                blockOffsetOf[turn++] = column / steps * comb.entries() * ENTRY_BYTES;
            }
        }
        addresses = new long[comb.spacing() * COUNT];
        negatives = new int[comb.spacing() * COUNT];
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
        for (int t = 0; t < columnOf.length; t++) {
            for (int lane = 0; lane < COUNT; lane++) {
                long digit = columns[columnOf[t] * COUNT + lane];
                int offset = blockOffsetOf[t] + SignedDigits.index(digit, teeth) * ENTRY_BYTES;
                addresses[t * COUNT + lane] = tables[lane] + offset;
                negatives[t * COUNT + lane] = SignedDigits.negative(digit, teeth);
            }
        }
        touched = StagedPoints.touch(addresses);
        turn = 0;
        stage();
    }

    /** Returns the next entries, from the heaviest down. The next call overwrites them. */
    LaneAddend next() {
        LaneAddend entries = staged.take();
        if (++turn < columnOf.length) {
            stage();
        }
        return entries;
    }

    /** Adds the remaining entries that have {@code step} doublings still to come. Steps must be taken from the top down. */
    void addTo(LanePoint sum, int step) {
        while (turn < stepOf.length && stepOf[turn] == step) {
            sum.add(next());
        }
    }

    private void stage() {
        for (int lane = 0; lane < COUNT; lane++) {
            staged.set(lane, addresses[turn * COUNT + lane], negatives[turn * COUNT + lane] & 1);
        }
    }
}
