package dev.tosval.core.internal.noderules;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.wire.TransactionView;

/**
 * Follows a node's own ledger, whose blocks run by execution alone: every block is valid, and a transaction that fails a
 * check is reported and runs all the same. All calls are on the thread that judges, and their arguments are reused.
 */
public interface Follower {
    /** Sees the state before a block, and may write to it. */
    void beforeBlock(Ledger ledger, long topoheight);

    /**
     * Hears of each listed transaction in turn, after any {@link #lost} and {@link #recordLowered} of it.
     *
     * @param check the first check that failed among those that do not depend on the node's tip, or else accepted
     * @param result what execution made of it, which is also its entry in the block's result
     */
    void ran(int index, TransactionView tx, Fate fate, TransactionResult check, TransactionResult result);

    /** Hears that a failed transaction took an amount from an account, and that nobody received it. */
    void lost(int index, Bytes32 address, Bytes32 asset, long amount);

    /** Hears that an unfreeze took an amount out of another freeze record than the one it drew it from. */
    void recordLowered(int index, Bytes32 address, long amount);

    /** Hears, as the block ends, that a balance fell by {@code paid} where it owed something else. */
    void unpaid(Bytes32 address, Bytes32 asset, long owed, long paid);

    /** Hears of a node fault. The value in question stays as it was, and the block goes on. */
    void fault(Bytes32 address, String reason);

    /** Sees the settled block before it is sealed, and may write to the state. Its commitment is not yet known. */
    void afterBlock(Ledger ledger, BlockResult result);
}
