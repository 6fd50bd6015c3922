package dev.tosval.core.internal.wire;

/** The least fee that a transaction may offer. */
public final class Fees {
    private static final long PER_KIB = 10_000;
    private static final long PER_OUTPUT = 5_000;

    private Fees() {}

    /** Only the entries of a public Transfers payload count as {@code transfers}. */
    public static long minimum(int size, int transfers, int cosignatures) {
        return PER_KIB * Math.ceilDiv(size, 1024) + PER_OUTPUT * (transfers + cosignatures);
    }
}
