package dev.tosval.history.internal.records.follow;

import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;

/** Hears what the transactions of one block do. All calls are on the apply thread, and their arguments are reused. */
public interface TransactionFollower {
    /**
     * Hears of each listed transaction in turn, after any loss of it.
     *
     * @param check the first check that failed, or else accepted
     * @param result what execution made of it
     */
    void ran(int index, Ending ending, TransactionResult check, TransactionResult result);

    /** Hears that a transaction that ran moved TOS into the encrypted balances, or out of them. */
    void crossed(long shielded, long unshielded);

    /** Hears that a failed transaction took an amount from an account, and that nobody received it. */
    void lost(int index, Bytes32 address, Bytes32 asset, long amount);

    /** Hears that an unfreeze took an amount out of the wrong freeze record. */
    void recordLowered(int index, Bytes32 address, long amount);

    /** Hears, as the block ends, that a balance fell by {@code paid} where it owed something else. */
    void unpaid(Bytes32 address, Bytes32 asset, long owed, long paid);

    /** Hears that the node has no sound outcome for an account. */
    void fault(Bytes32 address, String reason);
}
