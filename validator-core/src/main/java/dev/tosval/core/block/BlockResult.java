package dev.tosval.core.block;

import dev.tosval.core.bytes.Bytes32;
import org.jspecify.annotations.Nullable;

/** What became of one block. One that a listener is given is reused after the call: {@link #copy()} to keep it. */
public interface BlockResult {
    /** Returns the block's topoheight. */
    long topoheight();

    /** Returns whether the block is valid. In filter mode it is, whatever was dropped, unless it has a {@link #fault}. */
    boolean isValid();

    /** Returns how many transactions were judged: all, or in an invalid block those up to the one at fault. */
    int size();

    /** Returns the verdict on one transaction. In an invalid block the last is the one at fault, and none took effect. */
    TransactionResult transaction(int index);

    /** Returns how many transactions took effect. */
    int accepted();

    /** Returns the commitment of the chain after this block. An invalid block leaves it as it was. */
    Bytes32 commitment();

    /** Returns a result that never changes. */
    BlockResult copy();

    /**
     * Returns why the node rules refuse the block as a whole, or null. With a fault the block is invalid, no one
     * transaction is at fault, and {@link #size} is 0. Always null under the sound rules.
     */
    default @Nullable BlockFault fault() {
        return null;
    }
}
