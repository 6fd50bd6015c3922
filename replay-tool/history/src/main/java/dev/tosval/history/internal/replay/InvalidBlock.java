package dev.tosval.history.internal.replay;

import dev.tosval.core.block.BlockFault;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.history.internal.json.JsonObject;
import java.util.Optional;

/** A block that was refused: for its last transaction that was judged, or under the node rules as a whole. */
public record InvalidBlock(BlockResult block, Optional<Repro> repro) implements Finding {
    @Override
    public String kind() {
        return "invalid_block";
    }

    /** Returns the place of the transaction at fault, unless the block has a {@link BlockResult#fault}. */
    public int index() {
        return block.size() - 1;
    }

    @Override
    public JsonObject toJson() {
        JsonObject json = new JsonObject().put("topoheight", block.topoheight());
        BlockFault fault = block.fault();
        if (fault != null) {
            json.put("fault", fault.kind().label()).put("reason", fault.reason());
        } else {
            TransactionResult transaction = block.transaction(index());
            json.put("index", index())
                    .put("hash", transaction.hash())
                    .put("verdict", transaction.verdict().label())
                    .put("code", transaction.code())
                    .put("reason", transaction.reason());
        }
        return json.putIfPresent("repro", repro.map(Repro::toJson).orElse(null));
    }
}
