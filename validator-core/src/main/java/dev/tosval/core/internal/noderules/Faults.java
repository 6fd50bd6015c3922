package dev.tosval.core.internal.noderules;

import dev.tosval.core.block.BlockFault;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.TransactionView;
import org.jspecify.annotations.Nullable;

/** Keeps the first reason to refuse the block in progress as a whole. */
final class Faults {
    /** A header with one tip, before its transaction hashes. */
    private static final int BARE_HEADER = 317;

    private final Witness witness;
    private @Nullable BlockFault first;
    private long size = BARE_HEADER;

    Faults(Witness witness) {
        this.witness = witness;
    }

    void clear() {
        first = null;
        size = BARE_HEADER;
    }

    @Nullable
    BlockFault first() {
        return first;
    }

    void nodeFault(Bytes32 address, String reason) {
        if (!witness.excuses(address, reason) && first == null) {
            first = new BlockFault(BlockFault.Kind.NODE_FAULT, reason);
        }
    }

    /** Counts a transaction that stays in the block. */
    void include(TransactionView tx) {
        size += Bytes32.LENGTH + tx.size();
        if (size > NodeSettlement.MAX_BLOCK_SIZE && first == null) {
            first = new BlockFault(
                    BlockFault.Kind.BLOCK_TOO_BIG,
                    "with transaction " + tx.hash() + " the block takes " + size + " bytes; the limit is "
                            + NodeSettlement.MAX_BLOCK_SIZE);
        }
    }
}
