package dev.tosval.core.internal.crypto.lanes;

/**
 * The shape of a table of multiples of one point P. Tooth i stands for B(i) = 2^(i spacing) P. Entry j is the top tooth
 * plus each lower tooth i whose bit is set in j, minus the others. A multiplication takes {@code spacing} entries, with
 * a doubling between them.
 *
 * <pre>
 * entry:  | (y + x) / 2 | (y - x) / 2 | d x y |     each four little-endian words
 * </pre>
 */
public record Comb(int teeth, int spacing) {
    /** For a key: 12 KB, built in less than the time of two cold verifications. */
    public static final Comb KEY = new Comb(8, 32);

    /** For H, of which there is one table: 1.5 MB. Its additions share the doublings of the key's. */
    static final Comb GENERATOR = new Comb(15, 17);

    static final int ENTRY_WORDS = 3 * LaneValues.WORDS;

    int entries() {
        return 1 << (teeth - 1);
    }

    /** The 64-bit words of a table. */
    public int words() {
        return entries() * ENTRY_WORDS;
    }
}
