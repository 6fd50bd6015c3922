package dev.tosval.ledger.chain;

/** What the node recorded of the supply at one topoheight: that block's reward, and the totals so far, in units. */
public record Emission(long reward, long emitted, long burned) {
    private static final long LOWER_SHARE_FROM_HEIGHT = 15_768_000;
    private static final long EARLY_SHARE_DIVISOR = 10;
    private static final long LATE_SHARE_DIVISOR = 20;

    /** Returns the developer's part of the reward, 10% and later 5%. The miner gets the rest. */
    public long developerShare(long height) {
        boolean early = Long.compareUnsigned(height, LOWER_SHARE_FROM_HEIGHT) < 0;
        return Long.divideUnsigned(reward, early ? EARLY_SHARE_DIVISOR : LATE_SHARE_DIVISOR);
    }
}
