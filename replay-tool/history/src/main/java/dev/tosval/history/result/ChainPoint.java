package dev.tosval.history.result;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.digest.StateRoot;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.store.RecordSource;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.json.JsonObject;

/**
 * A chain as it stands after one block, or at its genesis, where the commitment is the state root.
 *
 * @param topoheight of the last block applied
 * @param stateRoot of the whole state
 * @param commitment of that block
 */
public record ChainPoint(long topoheight, Bytes32 stateRoot, Bytes32 commitment) {
    /** Its size in a file or a record: {@code | u64 topoheight | state root | commitment |}. */
    public static final int LENGTH = Long.BYTES + 2 * Bytes32.LENGTH;

    public ChainPoint {
        stateRoot = stateRoot.copy();
        commitment = commitment.copy();
    }

    /** Returns the tip of a store, whose whole state is read for that. */
    public static ChainPoint tipOf(StateStore store) {
        return tipOf(store, StateRoot.of(store));
    }

    /** Returns the tip of a store whose root is known. */
    public static ChainPoint tipOf(RecordSource store, Bytes32 stateRoot) {
        LedgerView view = new LedgerView(store);
        return new ChainPoint(view.globals().topoheight(), stateRoot, view.commitment());
    }

    public static ChainPoint read(WireReader in) {
        return new ChainPoint(in.u64(), in.bytes32(), in.bytes32());
    }

    public WireWriter writeTo(WireWriter out) {
        return out.u64(topoheight).bytes32(stateRoot).bytes32(commitment);
    }

    /** Adds the three members, each name after a prefix. */
    public JsonObject addTo(JsonObject json, String prefix) {
        return json.put(prefix + "topoheight", topoheight)
                .put(prefix + "state_root", stateRoot)
                .put(prefix + "commitment", commitment);
    }
}
