package dev.tosval.core.builder;

import dev.tosval.core.bytes.Bytes32;

/**
 * An amount that a call hands to a contract.
 *
 * @param asset {@link Bytes32#ZERO} for TOS
 * @param amount unsigned, in units
 */
public record Deposit(Bytes32 asset, long amount) {
    /** Keeps an immutable copy. */
    public Deposit {
        asset = asset.copy();
    }
}
