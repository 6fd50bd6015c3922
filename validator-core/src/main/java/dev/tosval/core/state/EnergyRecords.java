package dev.tosval.core.state;

import dev.tosval.core.bytes.Bytes32;
import java.util.List;

/**
 * What stands behind an account's frozen TOS. Amounts are in units, and each list keeps its order.
 *
 * @param freezes TOS frozen for the account's own energy
 * @param delegations TOS frozen for the energy of others
 * @param pendingUnfreezes TOS in its cool-down
 */
public record EnergyRecords(
        List<Freeze> freezes, List<Delegation> delegations, List<PendingUnfreeze> pendingUnfreezes) {
    /** No records at all. */
    public static final EnergyRecords NONE = new EnergyRecords(List.of(), List.of(), List.of());

    /** Keeps immutable copies. */
    public EnergyRecords {
        freezes = List.copyOf(freezes);
        delegations = List.copyOf(delegations);
        pendingUnfreezes = List.copyOf(pendingUnfreezes);
    }

    /** Returns whether all three lists are empty. */
    public boolean isEmpty() {
        return freezes.isEmpty() && delegations.isEmpty() && pendingUnfreezes.isEmpty();
    }

    /** TOS frozen for the account itself, until {@code unlockHeight}. */
    public record Freeze(long amount, long energyGained, long durationDays, long freezeHeight, long unlockHeight) {}

    /** TOS frozen for others in one transaction, until {@code unlockHeight}. */
    public record Delegation(List<Share> shares, long durationDays, long freezeHeight, long unlockHeight) {
        /** Keeps an immutable copy. */
        public Delegation {
            shares = List.copyOf(shares);
        }
    }

    /** One delegatee's part of a delegation. */
    public record Share(Bytes32 delegatee, long amount) {
        /** Keeps an immutable copy. */
        public Share {
            delegatee = delegatee.copy();
        }
    }

    /** TOS that can be withdrawn from {@code expireHeight} on. */
    public record PendingUnfreeze(long amount, long expireHeight) {}
}
