package dev.tosval.audit.activity;

import dev.tosval.history.internal.io.Amounts;
import dev.tosval.pipeline.internal.oversight.Sighting;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.math.BigInteger;

/** The TOS that went into encrypted balances and came out, over all accounts. The apply thread fills it. */
public final class Shielding {
    /** Amounts in units. */
    public record Totals(BigInteger shielded, BigInteger unshielded) {
        public boolean isEmpty() {
            return shielded.signum() == 0 && unshielded.signum() == 0;
        }

        @Override
        public String toString() {
            return Amounts.inTos(shielded) + " shielded, " + Amounts.inTos(unshielded) + " unshielded";
        }
    }

    private final boolean startedEmpty;
    private Totals committed = new Totals(BigInteger.ZERO, BigInteger.ZERO);
    private Totals pending = committed;

    /** Only if no encrypted balance existed at the start is it known how much there is to take out. */
    public Shielding(boolean startedEmpty) {
        this.startedEmpty = startedEmpty;
    }

    public void signed(Sighting tx) {
        if (tx.isAccepted() && tx.flow() == Sighting.Flow.SHIELD) {
            pending = new Totals(pending.shielded().add(total(tx)), pending.unshielded());
        } else if (tx.isAccepted() && tx.flow() == Sighting.Flow.UNSHIELD) {
            pending = new Totals(pending.shielded(), pending.unshielded().add(total(tx)));
            if (startedEmpty && pending.unshielded().compareTo(pending.shielded()) > 0) {
                tx.raise(FindingKind.UNSHIELDED_EXCEEDS_SHIELDED, "more TOS has come out than went in: " + pending);
            }
        }
    }

    private static BigInteger total(Sighting tx) {
        BigInteger total = BigInteger.ZERO;
        for (tx.rewindEntries(); tx.nextEntry(); ) {
            total = total.add(new BigInteger(Long.toUnsignedString(tx.entryAmount())));
        }
        return total;
    }

    public void blockClosed(boolean isCommitted) {
        committed = isCommitted ? pending : committed;
        pending = committed;
    }

    public Totals totals() {
        return committed;
    }

    public boolean startedEmpty() {
        return startedEmpty;
    }
}
