package dev.tosval.history.internal.checkpoint;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.state.Extension;
import dev.tosval.core.store.RecordSource;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.result.ChainPoint;
import java.util.List;
import java.util.Set;

/**
 * The claim that a chain's blocks lead from one point to another. A replay's result is one, and so is a checkpoint, which
 * names the checkpoint or genesis before it.
 *
 * @param genesisRoot tells one chain from another
 * @param extensions the chain's opt-in rule sets
 * @param start where the blocks were applied
 * @param end what they left
 */
public record Range(Bytes32 genesisRoot, Set<Extension> extensions, ChainPoint start, ChainPoint end) {
    /** The version of the members that {@link #addTo} writes. */
    static final int VERSION = 1;

    public Range {
        extensions = Set.copyOf(extensions);
    }

    /** Returns a range of the chain that a store holds. */
    public static Range in(RecordSource store, ChainPoint start, ChainPoint end) {
        Row head = new Ledger(store).head();
        return new Range(HeadRecord.genesisRoot(head), HeadRecord.extensions(head), start, end);
    }

    /** Returns whether another range has the same genesis and rule sets. */
    public boolean isOfChain(Range other) {
        return genesisRoot.equals(other.genesisRoot) && extensions.equals(other.extensions);
    }

    /** Adds the members that make a JSON object a range result. */
    public JsonObject addTo(JsonObject json) {
        start.addTo(end.addTo(json, ""), "start_");
        return json.put("genesis_root", genesisRoot)
                .put("extensions", labels(extensions))
                .put("range_version", VERSION);
    }

    /** Returns the names of rule sets, in a fixed order. */
    public static List<String> labels(Set<Extension> extensions) {
        return extensions.stream().sorted().map(Extension::label).toList();
    }
}
