package dev.tosval.pipeline.internal.oversight.check;

import dev.tosval.core.internal.overlay.Row;

/**
 * One tripping of an account's breaker, stored as its three numbers.
 *
 * @param until the first topoheight after the cool-down
 * @param nonce of the transaction at fault. Those before it are not paused: they may be waiting in the mempool, with the
 *     owner's own transaction behind them
 * @param ownerActs what {@link LocalTables#OWNER_ACTS} held then. The pause is over once it holds more
 */
record Trip(long until, long nonce, long ownerActs) {
    static final int UNTIL_OFFSET = 0;
    static final int NONCE_OFFSET = 8;
    static final int OWNER_ACTS_OFFSET = 16;
    private static final int LENGTH = 24;

    void write(Row row) {
        row.resize(LENGTH);
        row.putLong(UNTIL_OFFSET, until);
        row.putLong(NONCE_OFFSET, nonce);
        row.putLong(OWNER_ACTS_OFFSET, ownerActs);
    }
}
