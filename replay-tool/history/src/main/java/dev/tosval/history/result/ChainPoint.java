package dev.tosval.history.result;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.records.StoredState;

/**
 * A chain as it stands after one block, or at its genesis, where the commitment is the state root.
 *
 * @param topoheight of the last block applied
 * @param stateRoot of the whole state
 * @param commitment of that block
 */
public record ChainPoint(long topoheight, Bytes32 stateRoot, Bytes32 commitment) {
    /** Copies the hashes. */
    public ChainPoint {
        stateRoot = stateRoot.copy();
        commitment = commitment.copy();
    }

    /** Returns the tip of a store that no validator is writing. That reads the whole state. */
    public static ChainPoint tipOf(StateStore store) {
        StoredState state = new StoredState(store);
        return new ChainPoint(state.globals().topoheight(), state.root(), state.commitment());
    }
}
