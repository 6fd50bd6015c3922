package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Lane;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.primitive.Unsigned;

/**
 * A lane's ledger, which lists credits without looking at their receivers. In order, a credit is refused if its receiver
 * would overflow at that moment. So a turn counts only if that cannot have happened in any order.
 */
final class LaneLedger extends Ledger {
    /**
     * All lanes together then move less than 2^62. A receiver that ends the turn below 2^63 was never higher than that plus
     * what it paid, and with what it was credited it stays below 2^64.
     */
    private static final long MAX_MOVED = (1L << 62) / Lane.MAX_COUNT;

    private final Lane lane;

    LaneLedger(Lane lane) {
        super(lane);
        this.lane = lane;
    }

    @Override
    public boolean credit(Bytes32 address, Bytes32 asset, long amount) {
        lane.creditLater(asset.isZero() ? Tables.ACCOUNTS : Tables.BALANCES, address, asset, amount);
        return true;
    }

    /** Called between turns. It also brings the receivers into the cache, with their misses overlapping. */
    boolean isFarFromOverflow(long fees) {
        long moved = fees;
        long highBits = 0;
        for (int i = 0; i < lane.creditCount(); i++) {
            Row row = lane.creditedRow(i);
            moved = Unsigned.saturatedSum(moved, lane.creditAmount(i));
            highBits |= AccountRecord.balance(row) + row.credit();
        }
        return highBits >= 0 && Unsigned.below(moved, MAX_MOVED);
    }

    /** Puts the credits of a turn that was kept into the inbox. */
    void addCredits() {
        for (int i = 0; i < lane.creditCount(); i++) {
            Row row = lane.creditedRow(i);
            row.setCredit(row.credit() + lane.creditAmount(i));
        }
    }
}
