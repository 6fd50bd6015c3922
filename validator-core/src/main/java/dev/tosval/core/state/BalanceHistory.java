package dev.tosval.core.state;

import dev.tosval.core.bytes.Bytes32;
import java.util.List;

/**
 * What the node rules remember of one balance, to choose the figure that a transaction may spend. A balance that has none
 * has been what it is now since {@link StateView#historyStart}, and has never been spent from.
 *
 * @param address the account
 * @param asset the asset, which is zero for TOS
 * @param lastSpent the last block whose execution looked the figure up, or 0
 * @param rest what was left of the figure in that block
 * @param versions the balance after each block that changed it, from {@code lastSpent} on, oldest first. The last is the
 *     current balance. There are none for the TOS of an account that has only ever received something else
 */
public record BalanceHistory(Bytes32 address, Bytes32 asset, long lastSpent, long rest, List<Version> versions) {
    /** Keeps immutable copies. */
    public BalanceHistory {
        address = address.copy();
        asset = asset.copy();
        versions = List.copyOf(versions);
    }

    /**
     * A balance from some block on.
     *
     * @param topoheight the block
     * @param balance what the account held after it
     */
    public record Version(long topoheight, long balance) {}
}
