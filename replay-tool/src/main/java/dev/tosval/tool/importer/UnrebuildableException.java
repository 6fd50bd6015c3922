package dev.tosval.tool.importer;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.tool.cli.JsonObject;

/** An executed transaction's wire bytes cannot be had, so no history can go past its block. */
final class UnrebuildableException extends Exception {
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

    JsonObject place() {
        return new JsonObject()
                .put("topoheight", topoheight)
                .put("index", index)
                .put("hash", hash);
    }
}
