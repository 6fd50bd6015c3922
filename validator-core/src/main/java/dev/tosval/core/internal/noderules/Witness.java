package dev.tosval.core.internal.noderules;

import dev.tosval.core.bytes.Bytes32;

/** Hears what the node rules do beyond giving verdicts. {@link Follower} says what the events mean. */
public interface Witness {
    /** Hears nothing. */
    Witness NONE = new Witness() {};

    default void transactionBegins() {}

    /** Returns whether {@link #lookedUp} is to be called, which allocates. */
    default boolean wantsFigures() {
        return false;
    }

    default void lookedUp(Figure figure) {}

    default void nonceUsed() {}

    default void lost(Bytes32 address, Bytes32 asset, long amount) {}

    default void recordLowered(Bytes32 address, long amount) {}

    default void unpaid(Bytes32 address, Bytes32 asset, long owed, long paid) {}

    /** Hears of a node fault, and returns whether the block is to go on all the same. */
    default boolean excuses(Bytes32 address, String fault) {
        return false;
    }
}
