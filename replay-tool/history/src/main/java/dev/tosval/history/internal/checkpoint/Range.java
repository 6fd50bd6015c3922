package dev.tosval.history.internal.checkpoint;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.result.ChainPoint;

/**
 * The claim that a chain's blocks lead from one point to another. A replay's result is one, and so is a checkpoint, which
 * names the checkpoint or genesis before it.
 *
 * @param genesisRoot tells one chain from another
 * @param rules what the chain is judged by
 * @param start where the blocks were applied
 * @param end what they left
 */
public record Range(Bytes32 genesisRoot, ChainRules rules, ChainPoint start, ChainPoint end) {
    /** The version of the members that {@link #addTo} writes. */
    static final int VERSION = 1;

    /** Returns a range of the chain that a store holds. */
    public static Range in(StateStore store, ChainPoint start, ChainPoint end) {
        return new Range(new StoredState(store).genesisRoot(), rulesOf(store), start, end);
    }

    /** Returns the rules that a store was started under. */
    public static ChainRules rulesOf(StateStore store) {
        StoredState state = new StoredState(store);
        return new ChainRules(state.rules(), state.extensions());
    }

    /** Adds a point's three members, each name after a prefix. */
    public static JsonObject addPoint(JsonObject json, String prefix, ChainPoint point) {
        return json.put(prefix + "topoheight", point.topoheight())
                .put(prefix + "state_root", point.stateRoot())
                .put(prefix + "commitment", point.commitment());
    }

    /** Returns whether another range has the same genesis and rules. */
    public boolean isOfChain(Range other) {
        return genesisRoot.equals(other.genesisRoot) && rules.equals(other.rules);
    }

    /** Adds the members that make a JSON object a range result. */
    public JsonObject addTo(JsonObject json) {
        return addPoint(addPoint(json, "", end), "start_", start)
                .put("genesis_root", genesisRoot)
                .put("rules", rules.book().label())
                .put("extensions", rules.extensionLabels())
                .put("range_version", VERSION);
    }
}
