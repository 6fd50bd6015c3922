package dev.tosval.core.internal.crypto.lanes;

import dev.tosval.core.internal.crypto.curve.AffinePoint;

/**
 * The shape of a table of multiples of one point P. Tooth i stands for 2^(i spacing) P. Entry j is the top tooth plus
 * each lower tooth i whose bit is set in j, minus the others, laid out as an {@link AffinePoint}. A multiplication adds
 * one entry for each of {@code spacing} columns, with a doubling between columns.
 *
 * <p>Further blocks repeat the entries, each times 2^{@link #steps} more, and each takes that many of the columns. So
 * blocks save doublings.
 */
public record Comb(int teeth, int spacing, int blocks) {
    /** For a key that signs again: 12 KB, built in less than the time of two cold verifications. */
    public static final Comb SMALL = new Comb(7, 37, 2);

    /** For a key that keeps signing: 36 KB, which takes over a hundred uses to repay its arithmetic and its page faults. */
    public static final Comb LARGE = new Comb(8, 32, 3);

    /** For H, of which there is one table: 3 MB. Its additions share the doublings of the key's. */
    static final Comb GENERATOR = new Comb(15, 17, 2);

    /** The columns of a block, which is one more than the doublings of a multiplication. */
    int steps() {
        return Math.ceilDiv(spacing, blocks);
    }

    /** The entries of a block. */
    int entries() {
        return 1 << (teeth - 1);
    }

    /** The first block, which is a whole comb by itself. */
    Comb firstBlock() {
        return new Comb(teeth, spacing, 1);
    }

    /** The 64-bit words of a table. */
    public int words() {
        return blocks * entries() * AffinePoint.WORDS;
    }
}
