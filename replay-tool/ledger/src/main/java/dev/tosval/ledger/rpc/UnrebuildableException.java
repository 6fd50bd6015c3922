package dev.tosval.ledger.rpc;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.json.JsonObject;

/** An executed transaction's wire bytes cannot be had, so no history can go past its block. */
public final class UnrebuildableException extends Exception {
    private static final long serialVersionUID = 1;

    private final long topoheight;
    private final int index;
    private final String hash;

    UnrebuildableException(long topoheight, int index, Bytes32 hash, String reason) {
        super("block " + topoheight + ", transaction " + index + " (" + hash + ") cannot be rebuilt: " + reason);
        this.topoheight = topoheight;
        this.index = index;
        this.hash = hash.toString();
    }

    public JsonObject place() {
        return new JsonObject()
                .put("topoheight", topoheight)
                .put("index", index)
                .put("hash", hash);
    }
}
