package dev.tosval.core.host;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.StateView;

/**
 * The block in progress, for a {@link HostHandler}. Writes share the fate of the transaction and its block: they are
 * committed, dropped and rolled back with them, and commitments and state roots cover them.
 */
public interface HostState {
    /** Returns the topoheight of the block in progress. */
    long topoheight();

    /** Reads the state so far, this transaction's writes included. Credits show only from the next block on. */
    StateView view();

    /** Credits an account when the block ends, or returns false if its balance would overflow. */
    boolean credit(Bytes32 address, Bytes32 asset, long amount);

    /** Counts debited TOS as burned, or returns false if the total would overflow. */
    boolean burn(long amount);

    /** Stores a copy of a contract's module, after which the contract can be invoked. */
    void putContract(Bytes32 address, byte[] module);

    /** Stores a copy of a record of the host's own, such as a contract's storage or a private balance. */
    void put(Bytes32 key, byte[] value);

    /** Deletes a record of the host's own. */
    void delete(Bytes32 key);
}
