package dev.tosval.core.trust.state;

import java.math.BigInteger;

/**
 * Some scores, added up exactly.
 *
 * @param count how many, unsigned
 * @param sumBps their sum in basis points
 */
public record Summary(long count, BigInteger sumBps) {
    /** The summary of no scores. */
    public static final Summary EMPTY = new Summary(0, BigInteger.ZERO);

    /** The basis points in one point of a score from 0 to 100. */
    public static final int BPS_PER_POINT = 100;

    /** Returns the average from 0 to 10,000, rounded down, or 0 if there are no scores. */
    public int averageBps() {
        return count == 0
                ? 0
                : sumBps.divide(new BigInteger(Long.toUnsignedString(count))).intValueExact();
    }

    /** Returns the average from 0 to 100, with halves rounded up, or 0 if there are no scores. */
    public int score() {
        return toScore(averageBps());
    }

    /** Returns the summary of these scores and the other's. */
    public Summary plus(Summary other) {
        return new Summary(count + other.count, sumBps.add(other.sumBps));
    }

    static int toScore(int bps) {
        return (bps + BPS_PER_POINT / 2) / BPS_PER_POINT;
    }
}
