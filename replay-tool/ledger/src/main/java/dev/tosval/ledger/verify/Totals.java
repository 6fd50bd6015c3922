package dev.tosval.ledger.verify;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.Map;

/** Counts and sums that never overflow. */
public final class Totals {
    /** What is added up. Stores keep these by name. */
    public enum Of {
        DIFFERENCES,
        UNVERIFIED,
        LOSSES,
        LOST_TOS,
        UNPAID_TOS,
        LOWERED_TOS,
        SHIELDED_TOS,
        UNSHIELDED_TOS,
        /** Not a sum: the topoheight at which more had first been unshielded than shielded, or 0. */
        OVERDRAWN_AT
    }

    private final Map<Of, BigInteger> sums = new EnumMap<>(Of.class);

    static BigInteger unsigned(long number) {
        return number >= 0 ? BigInteger.valueOf(number) : new BigInteger(Long.toUnsignedString(number));
    }

    public BigInteger sum(Of what) {
        return sums.getOrDefault(what, BigInteger.ZERO);
    }

    public long count(Of what) {
        return sum(what).longValue();
    }

    void add(Of what, long unsignedAmount) {
        sums.merge(what, unsigned(unsignedAmount), BigInteger::add);
    }

    void addAll(Totals other) {
        other.sums.forEach((what, sum) -> sums.merge(what, sum, BigInteger::add));
    }

    boolean isEmpty() {
        return sums.isEmpty();
    }

    void write(DataOutput out) throws IOException {
        out.writeByte(sums.size());
        for (Map.Entry<Of, BigInteger> sum : sums.entrySet()) {
            out.writeUTF(sum.getKey().name());
            out.writeUTF(sum.getValue().toString());
        }
    }

    static Totals read(DataInput in) throws IOException {
        Totals totals = new Totals();
        for (int left = in.readByte(); left > 0; left--) {
            totals.sums.put(Of.valueOf(in.readUTF()), new BigInteger(in.readUTF()));
        }
        return totals;
    }
}
