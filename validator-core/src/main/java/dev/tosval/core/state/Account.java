package dev.tosval.core.state;

import dev.tosval.core.bytes.Bytes32;

/**
 * An account, without its other assets and optional parts.
 *
 * @param address its public key
 * @param balance TOS, in units
 * @param nonce what its next transaction must carry
 * @param frozen TOS frozen for energy, in units
 * @param energy how many energy-paid transactions it can still send
 * @param flags carried unchanged
 * @param data carried unchanged, as hex
 */
public record Account(Bytes32 address, long balance, long nonce, long frozen, long energy, long flags, String data) {
    /** Keeps an immutable copy of the address. */
    public Account {
        address = address.copy();
    }

    /** Returns a new account that holds only TOS. */
    public static Account of(Bytes32 address, long balance) {
        return new Account(address, balance, 0, 0, 0, 0, "");
    }
}
