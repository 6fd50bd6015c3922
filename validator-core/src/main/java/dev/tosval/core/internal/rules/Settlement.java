package dev.tosval.core.internal.rules;

import dev.tosval.core.block.BlockFault;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * What one rule book does its own way: how funds are counted, taken and paid out. {@link Rules} calls the methods in the
 * order below. One that returns false has put the rejection in the outcome.
 */
public interface Settlement {
    /** Forgets what is kept of the block outside the overlay. */
    default void forgetBlock() {}

    /** Marks what {@link #undoTransaction} returns to, and tells the judgement which state the checks are to see. */
    void beginTransaction(Judgement j);

    /** Returns whether a pool other than the source pays a fee above 0. */
    boolean poolPays(Judgement j, Bytes32 pool);

    /** Fails if {@link #poolPays} could not tell. That only matters once the fee is counted. */
    default boolean knowsPayer(Judgement j) {
        return true;
    }

    boolean coversOwnFee(Judgement j);

    boolean coversDebits(Judgement j);

    boolean hasEnergyIfNeeded(Judgement j);

    /** Takes the nonce, the fee and the debits, and has the payload make its changes. */
    boolean execute(Judgement j, PayloadRules payload);

    /** Refuses an unfreeze from a delegation before its lock is looked at, if the book has a reason to. */
    default boolean mayUnfreezeDelegated(Judgement j, long amount) {
        return true;
    }

    /** Takes an unfreeze that names no record out of the unlocked ones, which hold enough. */
    boolean drawUnfreeze(Judgement j, FreezeRecords records, long amount);

    void undoTransaction();

    /** Brings the balances to what they are after the block. It writes to the overlay alone. */
    void settleBalances(long topoheight);

    /** Creates an account that received no TOS, unless it exists. */
    void createAccount(Bytes32 address);

    /** Returns why the block as a whole is refused, once that is known. */
    default @Nullable BlockFault fault() {
        return null;
    }

    /** Returns the state that blocks change. */
    Ledger ledger();
}
